define i32 @pick(i1 %flag, i32 %a, i32 %b) {
start:
  br i1 %flag, label %left, label %right
left:
  br label %join
right:
  br label %join
join:
  %chosen = phi i32 [ %a, %left ], [ %b, %right ]
  ret i32 %chosen
}
