int depth;

int main(void) {
    depth = depth + 1;
    if (depth < 3) write(main());
    return depth = depth + 10;
}
