void main() {
    write(1);
}
