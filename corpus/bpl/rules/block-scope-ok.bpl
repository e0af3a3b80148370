void main(void) {
    { int t; t = 1; write(t); }
    { string t; t = "two"; write(t); }
}
