# The same algorithm cell by cell, with `for` and local variables, as those are Python's fastest.
def sieve(composite, limit):
    count = 0
    for i in range(limit):
        composite[i] = 0
    for i in range(2, limit):
        if composite[i] == 0:
            count += 1
            for j in range(i + i, limit, i):
                composite[j] = 1
    return count


cells = [0] * 100000
print(sum(sieve(cells, 100000 - turn) for turn in range(50)), "")
