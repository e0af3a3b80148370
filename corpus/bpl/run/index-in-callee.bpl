void third(string a[]) {
    write(a[2]);
}

void main(void) {
    string long[3]; string short[2];
    long[2] = "fine";
    third(long);
    third(short);
}
