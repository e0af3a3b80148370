#include <stdio.h>

static int picture[76800], spare[76800];

static int clamp(int value, int low, int high) {
    if (value < low) return low;
    if (value > high) return high;
    return value;
}

static void set_mask(int mask[], int corner, int side, int centre) {
    for (int i = 0; i < 9; i++) mask[i] = i % 2 == 0 ? corner : side;
    mask[4] = centre;
}

static void convolve(int from[], int to[], int width, int height, int mask[], int divisor) {
    for (int y = 1; y < height - 1; y++)
        for (int x = 1; x < width - 1; x++) {
            int sum = 0;
            for (int dy = 0; dy < 3; dy++)
                for (int dx = 0; dx < 3; dx++)
                    sum += mask[dy * 3 + dx] * from[(y + dy - 1) * width + x + dx - 1];
            to[y * width + x] = clamp(sum / divisor, 0, 255);
        }
}

int main(void) {
    int blur[9], sharp[9], total = 0;
    set_mask(blur, 1, 2, 4);
    set_mask(sharp, 0, -1, 9);
    for (int i = 0; i < 76800; i++) picture[i] = (i % 320 * (i / 320) + i * 7) % 256;
    for (int i = 0; i < 150; i++) {
        convolve(picture, spare, 320, 240, blur, 16);
        convolve(spare, picture, 320, 240, sharp, 5);
    }
    for (int i = 0; i < 76800; i++) total += picture[i];
    printf("%d \n", total);
}
