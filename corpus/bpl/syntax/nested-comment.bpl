void main(void) {
    write(1); /* a /* b */ */
}
