(* Which code is swapped, and moving it between the heap and the store.)

(SETQ NOSWAPFLG NIL)
(SETQ MKSWAPSIZE 128)

(DEFINEQ

(MKSWAPP
  (LAMBDA (FNAME CDEF)
    (* T if the new code CDEF of the function FNAME is to be swapped: if it is large, and room is short.)
    (AND (NOT NOSWAPFLG)
         (NOT (MEMB FNAME NOSWAPFNS))
         (ARRAYP CDEF)
         (\ROOMSHORTP)
         (IGREATERP (ARRAYSIZE CDEF) MKSWAPSIZE)
         (ILESSP (ARRAYSIZE CDEF) (ITIMES (SETSBSIZE) 512)))))

(MKSWAP
  (LAMBDA (X)
    (* Swap the code of the function X, and return X; or return a swapped copy of the code X.)
    (COND ((OR (SWPARRAYP X) (SCODEP X)) X)
          ((AND (ARRAYP X) (NEQ (TYPENAME X) 'CCODEP)) (ERROR "MKSWAP -- only code can be swapped, not" X))
          ((ARRAYP X) (\SWAPOUT X))
          ((AND (LITATOM X) (CCODEP X)) (\UNDOABLY 'PUTD X (\SWAPOUT (GETD X))) X)
          (T (ERROR "MKSWAP -- Arg illegal:" X)))))

(MKUNSWAP
  (LAMBDA (X)
    (* The reverse of MKSWAP.  The swapped code may also be on the property CODE.)
    (COND ((SWPARRAYP X) (\SWAPBACK X))
          ((SCODEP X) (\UNDOABLY 'PUTD X (\SWAPBACK (GETD X))) X)
          ((SWPARRAYP (GETPROP X 'CODE)) (\UNDOABLY 'PUTPROP X 'CODE (\SWAPBACK (GETPROP X 'CODE))) X)
          ((OR (ARRAYP X) (CCODEP X)) X)
          (T (ERROR "MKUNSWAP -- Arg illegal:" X)))))

(SCODEP
  (LAMBDA (FN)
    (* T if FN is swapped code, or is defined by it.)
    (AND (SWPARRAYP (\DEFOF FN)) T))))
STOP
