define i32 @bump(ptr %cell, i32 %by) {
start:
  %old = load i32, ptr %cell
  %new = add i32 %old, %by
  store i32 %new, ptr %cell
  br label %done
done:
  ret i32 %new
}
