void main(void) {
    int answer;
    answer = 42;
    write(answer);
}
