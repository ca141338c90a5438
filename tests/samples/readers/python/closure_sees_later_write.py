def counter(start):
    step = 1
    def peek():
        return start + step
    step = 2
    first, second = (step * each for each in peek())
    step = 3
    yield first
