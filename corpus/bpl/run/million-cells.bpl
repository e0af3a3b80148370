int global[1000000];

void main(void) {
    int local[1000000];
    global[999999] = 1;
    local[999999] = 2;
    write(global[999999] + local[999999] + local[500000]);
}
