def tip(bill, extra):
    total = bill
    total += extra
    bill = total
    return bill
