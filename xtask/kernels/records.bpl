/* Input and output in turns: reads numbers, and writes the greatest so far after each. */
void main(void) {
    int left; int number; int greatest;
    left = read();
    while (left > 0) {
        number = read();
        if (number > greatest) greatest = number;
        write(greatest); writeln();
        left = left - 1;
    }
}
