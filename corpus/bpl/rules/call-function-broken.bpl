int scores[3];
void main(void) {
    write(scores(1));
}
