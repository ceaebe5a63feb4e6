(* Which code is swapped, and moving it between the heap and the store.)

(\CONSTANTS (SWAP.USUALSIZE 128))

(SPECVARS \REDEFINING)

(SETQ NOSWAPFLG NIL)
(SETQ MKSWAPSIZE SWAP.USUALSIZE)

(DEFINEQ

(MKSWAPP
  (LAMBDA (FNAME CDEF)
    (* T if the new code CDEF of the function FNAME is to be swapped: if it is larger than MKSWAPSIZE. Unless
       that has been changed, such code stays resident until room is short.)
    (AND (NOT NOSWAPFLG)
         (NOT (MEMB FNAME NOSWAPFNS))
         (ARRAYP CDEF)
         (IGREATERP (ARRAYSIZE CDEF) MKSWAPSIZE)
         (ILESSP (ARRAYSIZE CDEF) (ITIMES (SETSBSIZE) 512))
         (OR (NEQ MKSWAPSIZE SWAP.USUALSIZE) (\SWAPLATER CDEF T)))))

(\SWAPFORROOM
  (LAMBDA NIL
    (* The kernel calls this when a collection has left little room. A call that is under way goes on in the
       resident code.)
    (LET (\REDEFINING)
      (MAPATOMS (FUNCTION \SWAPIFWAITING)))))

(\SWAPIFWAITING
  (LAMBDA (NAME)
    (LET ((CODE (FGETD NAME)))
      (AND (ARRAYP CODE)
           (NEQ 0 (LOGAND (\ARRAYFLAGS CODE) AR.SWAPLATER))
           (NOT (MEMB NAME NOSWAPFNS))
           (ILESSP (ARRAYSIZE CODE) (ITIMES (SETSBSIZE) 512))
           (PUTD NAME (\SWAPOUT CODE))))))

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
          ((OR (ARRAYP X) (CCODEP X)) (AND (ARRAYP (\DEFOF X)) (\SWAPLATER (\DEFOF X) NIL)) X)
          (T (ERROR "MKUNSWAP -- Arg illegal:" X)))))

(SCODEP
  (LAMBDA (FN)
    (* T if FN is swapped code, or is defined by it.)
    (AND (SWPARRAYP (\DEFOF FN)) T))))
STOP
