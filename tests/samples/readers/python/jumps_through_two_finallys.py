def search(items, inner, outer, found):
    for item in items:
        try:
            try:
                if item < 0:
                    continue
                if item == 0:
                    break
                return item
            finally:
                print(inner)
        finally:
            if outer:
                print(outer)
    return found
