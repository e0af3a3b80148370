void main(void) {
    if (1) if (0) write("then"); else write("inner");
}
