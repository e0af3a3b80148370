/* Convolution: blurs and sharpens a grey picture in turn, with two 3 by 3 masks. */
int picture[76800]; int spare[76800];
int clamp(int value, int low, int high) {
    if (value < low) return low;
    if (value > high) return high;
    return value;
}
void setMask(int mask[], int corner, int side, int centre) {
    int i;
    while (i < 9) { if (i % 2 == 0) mask[i] = corner; else mask[i] = side; i = i + 1; }
    mask[4] = centre;
}
void convolve(int from[], int to[], int width, int height, int mask[], int divisor) {
    int x; int y; int dx; int dy; int sum;
    y = 1;
    while (y < height - 1) {
        x = 1;
        while (x < width - 1) {
            sum = 0; dy = 0;
            while (dy < 3) {
                dx = 0;
                while (dx < 3) {
                    sum = sum + mask[dy * 3 + dx] * from[(y + dy - 1) * width + x + dx - 1];
                    dx = dx + 1;
                }
                dy = dy + 1;
            }
            to[y * width + x] = clamp(sum / divisor, 0, 255);
            x = x + 1;
        }
        y = y + 1;
    }
}
void main(void) {
    int blur[9]; int sharp[9]; int i; int total;
    setMask(blur, 1, 2, 4); setMask(sharp, 0, -1, 9);
    while (i < 76800) { picture[i] = (i % 320 * (i / 320) + i * 7) % 256; i = i + 1; }
    i = 0;
    while (i < 150) {
        convolve(picture, spare, 320, 240, blur, 16);
        convolve(spare, picture, 320, 240, sharp, 5);
        i = i + 1;
    }
    i = 0;
    while (i < 76800) { total = total + picture[i]; i = i + 1; }
    write(total); writeln();
}
