int area(int width, int height) { return width * height; }
void main(void) {
    write(area(3, 4));
}
