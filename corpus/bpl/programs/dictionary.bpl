string words[10];
int count;

void insert(string word) {
    int i;
    int moving;
    i = count;
    moving = 1;
    /* There is no "and": a product of two comparisons stands in for it. */
    while ((i > 0) * moving) {
        moving = words[i - 1] > word;
        if (moving) {
            words[i] = words[i - 1];
            i = i - 1;
        }
    }
    words[i] = word;
    count = count + 1;
}

/* The place of the word, or -1. */
int find(string word, int low, int high) {
    int middle;
    if (low > high) return -1;
    middle = (low + high) / 2;
    if (word == words[middle]) return middle;
    if (word < words[middle]) return find(word, low, middle - 1);
    return find(word, middle + 1, high);
}

void report(string word) {
    write(word);
    write(find(word, 0, count - 1));
    writeln();
}

void main(void) {
    insert("token");
    insert("grammar");
    insert("type");
    insert("lexer");
    insert("scope");
    report("grammar");
    report("scope");
    report("type");
    report("pointer");
}
