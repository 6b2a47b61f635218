; Two small C functions, after mem2reg.

; The index of `key` in a sorted array, or -1.
define i32 @find(ptr %items, i32 %count, i32 %key) {
entry:
  br label %while.cond

while.cond:
  %low = phi i32 [ 0, %entry ], [ %low.next, %if.end ]
  %high = phi i32 [ %count, %entry ], [ %high.next, %if.end ]
  %more = icmp slt i32 %low, %high
  br i1 %more, label %while.body, label %return

while.body:
  %sum = add i32 %low, %high
  %middle = lshr i32 %sum, 1
  %slot = getelementptr i32, ptr %items, i32 %middle
  %item = load i32, ptr %slot
  %found = icmp eq i32 %item, %key
  br i1 %found, label %return, label %compare

compare:
  %below = icmp slt i32 %item, %key
  br i1 %below, label %if.then, label %if.else

if.then:
  %after = add i32 %middle, 1
  br label %if.end

if.else:
  br label %if.end

if.end:
  %low.next = phi i32 [ %after, %if.then ], [ %low, %if.else ]
  %high.next = phi i32 [ %high, %if.then ], [ %middle, %if.else ]
  br label %while.cond

return:
  %index = phi i32 [ -1, %while.cond ], [ %middle, %while.body ]
  ret i32 %index
}

; Sets every cell of a matrix with at least one row and one column to zero.
define void @clear(ptr %cells, i32 %rows, i32 %columns) {
entry:
  br label %row

row:
  %i = phi i32 [ 0, %entry ], [ %i.next, %row.end ]
  %start = mul i32 %i, %columns
  br label %column

column:
  %j = phi i32 [ 0, %row ], [ %j.next, %column ]
  %offset = add i32 %start, %j
  %cell = getelementptr i32, ptr %cells, i32 %offset
  store i32 0, ptr %cell
  %j.next = add i32 %j, 1
  %more.columns = icmp slt i32 %j.next, %columns
  br i1 %more.columns, label %column, label %row.end

row.end:
  %i.next = add i32 %i, 1
  %more.rows = icmp slt i32 %i.next, %rows
  br i1 %more.rows, label %row, label %done

done:
  ret void
}
