void next(void) { read(); }
void main(void) {
    if (next() == next()) write("same");
}
