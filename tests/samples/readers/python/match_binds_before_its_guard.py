def name(point, limit, x):
    match point:
        case Point(x=0, y=y) | [y, 0]:
            return y
        case (x, *rest) if x > limit:
            return rest
        case _:
            return x
