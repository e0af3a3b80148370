void again(int n) {
    again(n + 1);
}

void main(void) {
    write("start");
    again(0);
}
