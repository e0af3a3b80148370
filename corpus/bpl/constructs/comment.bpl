void main(void) {
    write(1); /* a remark
    over two lines */ write(2);
}
