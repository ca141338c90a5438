def find(items, wanted, fallback):
    for item in items:
        if item == wanted:
            break
    else:
        item = fallback
    return item
