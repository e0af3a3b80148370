int next(void) { return read(); }
void main(void) {
    if (next() == next()) write("same");
}
