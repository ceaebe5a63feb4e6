(* Making and copying arrays. The second word of an array has flags in its left half, and the number of
   unboxed words in its right: see kernel/defs.mac.)

(\CONSTANTS (AR.INFO 1) (AR.ORIGIN0 1) (AR.LINKS 2) (AR.WEAK 4) (AR.SWAPLATER 40Q)
            (AR.HALFBITS 18) (AR.RIGHTHALF 777777Q))

(DEFINEQ

(ARRAY
  (LAMBDA (N P V ORIGIN)
    (* An array of N elements, V at first. The first P are unboxed integers, and
       the rest hold two pointers. P may instead name a type for them all.)
    (PROG (ARRAY)
          (SETQ N (FIX (OR (NUMBERP N) (\ERROR ER.ARG N))))
          (SETQ P (SELECTQ (COND ((LISTP P) (CAR P)) (T P))
                    ((NIL POINTER DOUBLEPOINTER FLAG) 0)
                    ((FIXP WORD BYTE BIT BITS) N)
                    (FLOATP (OR V (SETQ V 0.0)) 0)
                    (FIX (OR (NUMBERP P) (\ERROR ER.ARG P)))))
          (SETQ ARRAY (\NEWARRAY N (IMIN N P) (COND ((EQ ORIGIN 0) AR.ORIGIN0) (T 0))))
          (AND (NUMBERP V) (\FILLARRAY ARRAY 0 (IMIN N P) V))
          (AND V (\FILLARRAY ARRAY P N V))
          (RETURN ARRAY))))

(\FILLARRAY
  (LAMBDA (A START END V)
    (* Stores V in both halves of the elements from offset START up to END. They
       are all unboxed, or none is.)
    (COND ((ILESSP START END)
           (SETD A (IPLUS START (ARRAYORIG A)) (SETA A (IPLUS START (ARRAYORIG A)) V))
           (\COPYWORDS A START A (ADD1 START) (IDIFFERENCE END (ADD1 START)))))))

(\ARRAYINFO
  (LAMBDA (A)
    (* The second word of the array A.)
    (COND ((ARRAYP A) (\GETWORD A AR.INFO))
          (T (\ARRAYINFO (\ERROR ER.ARRAY A))))))

(\ARRAYFLAGS
  (LAMBDA (A)
    (LRSH (\ARRAYINFO A) AR.HALFBITS)))

(ARRAYORIG
  (LAMBDA (A)
    (* The number of the first element: 0 or 1.)
    (COND ((ZEROP (LOGAND (\ARRAYFLAGS A) AR.ORIGIN0)) 1) (T 0))))

(ARRAYTYP
  (LAMBDA (A)
    (* How many elements are unboxed.)
    (LOGAND (\ARRAYINFO A) AR.RIGHTHALF)))

(COPYARRAY
  (LAMBDA (A)
    (* A new array with the same elements as A.)
    (COND ((ARRAYP A)
           (\COPYWORDS A 0 (ARRAY (ARRAYSIZE A) (ARRAYTYP A) NIL (ARRAYORIG A)) 0 (ARRAYSIZE A)))
          (T (COPYARRAY (\ERROR ER.ARRAY A))))))
)
STOP
