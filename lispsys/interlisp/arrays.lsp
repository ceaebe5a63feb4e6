(* Making and copying arrays. The second word of an array has 1 in its left
   half if the origin is 0, and the number of unboxed words in its right.)

(DEFINEQ

(ARRAY
  (LAMBDA (N P V ORIGIN)
    (* An array of N elements, V at first. The first P are unboxed integers, and
       the rest hold two pointers. P may instead name a type for them all.)
    (PROG (ARRAY)
          (OR (NUMBERP N) (SETQ N (\ERROR 27 N)))
          (SETQ P (SELECTQ (COND ((LISTP P) (CAR P)) (T P))
                    ((NIL POINTER DOUBLEPOINTER FLAG) 0)
                    ((FIXP WORD BYTE BIT BITS) N)
                    (FLOATP (OR V (SETQ V 0.0)) 0)
                    (OR (NUMBERP P) (\ERROR 27 P))))
          (SETQ ARRAY (\NEWARRAY N (IMIN N P) (COND ((EQ ORIGIN 0) 1) (T 0))))
          (AND V (\FILLARRAY ARRAY (COND ((NUMBERP V) 0) (T P)) V))
          (RETURN ARRAY))))

(\FILLARRAY
  (LAMBDA (A N V)
    (* Stores V in both halves of every element of A after the first N.)
    (PROG ((END (IPLUS (ARRAYSIZE A) (ARRAYORIG A))))
           (SETQ N (IPLUS N (ARRAYORIG A)))
      NEXT (COND ((ILESSP N END)
                  (SETD A N (SETA A N V))
                  (SETQ N (ADD1 N))
                  (GO NEXT))))))

(\ARRAYINFO
  (LAMBDA (A)
    (* The second word of the array A.)
    (COND ((ARRAYP A) (\GETWORD A 1))
          (T (\ARRAYINFO (\ERROR 28 A))))))

(ARRAYORIG
  (LAMBDA (A)
    (* The number of the first element: 0 or 1.)
    (IDIFFERENCE 1 (LOGAND (LRSH (\ARRAYINFO A) 18) 1))))

(ARRAYTYP
  (LAMBDA (A)
    (* How many elements are unboxed.)
    (LOGAND (\ARRAYINFO A) 262143)))

(COPYARRAY
  (LAMBDA (A)
    (* A new array with the same elements as A.)
    (\MAPARRAY A (\ARRAYLIKE A) (FUNCTION EVQ))))

(\ARRAYLIKE
  (LAMBDA (A)
    (* An empty array of the same size and kind as A.)
    (ARRAY (ARRAYSIZE A) (ARRAYTYP A) NIL (ARRAYORIG A))))

(\MAPARRAY
  (LAMBDA (A NEW FN)
    (* Fills the array NEW with the values of FN for the elements of A.)
    (PROG ((N (ARRAYORIG A)) (END (IPLUS (ARRAYSIZE A) (ARRAYORIG A))))
      NEXT (COND ((IGEQ N END) (RETURN NEW)))
           (SETA NEW N (APPLY* FN (ELT A N)))
           (SETD NEW N (APPLY* FN (ELTD A N)))
           (SETQ N (ADD1 N))
           (GO NEXT))))
)
STOP
