void main(void) {
    write(2 % "a");
}
