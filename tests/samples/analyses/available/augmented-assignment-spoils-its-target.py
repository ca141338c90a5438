def grow(size, step):
    ahead = size + step
    double = step * 2
    size += step
    return size
