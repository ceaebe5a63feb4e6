(* Renaming an atom within one function, which may be compiled.)

(SPECVARS \CHANGING)
(\FIELDS CHANGING (FROM TO FOUND))

(DEFINEQ

(CHANGENAME
  (LAMBDA (FN FROM TO)
    (* Replaces FROM by TO throughout the definition of FN. The value is FN, or NIL
       if FROM is not there.)
    (AND (COND ((SUBRP FN) NIL)
               ((LISTP (GETD FN)) (NLSETQ (ESUBST TO FROM (GETD FN))))
               ((AND FROM TO (LITATOM FROM) (LITATOM TO)) (\CHANGECODE FN FROM TO)))
         FN)))

(\CHANGECODE
  (LAMBDA (FN FROM TO)
    (* Changes the compiled function FN and its parts. A link to FROM is an atom with that name.)
    (LET ((\CHANGING (LIST FROM TO NIL)))
      (AND (\CODE.ARRAY FN) (\CODE.MAPPARTS FN '\CHANGEPART (LIST NIL)))
      (CHANGING.FOUND \CHANGING))))

(\CHANGEPART
  (LAMBDA (FN CODE)
    (* The pointer words are the name, a count, and then what the code refers to.)
    (PROG ((N (IPLUS (ARRAYTYP CODE) 2)) (FROM (CHANGING.FROM \CHANGING)) (TO (CHANGING.TO \CHANGING)) X
           FOUND)
      NEXT (COND ((ILEQ (SETQ N (ADD1 N)) (ARRAYSIZE CODE))
                  (COND ((AND (SETQ X (ELT CODE N)) (LITATOM X) (OR (EQ X FROM) (EQ (\FINDATOM X) FROM)))
                         (SETA CODE N TO)
                         (\READDRESS CODE (\ADDRESS X) (\ADDRESS TO))
                         (SETQ FOUND T)))
                  (GO NEXT)))
           (OR FOUND (RETURN NIL))
           (\STORE (CHANGING.FOUND \CHANGING) T)
           (AND (SCODEP FN) (PUTD FN (\SWAPOUT CODE))))))

(\READDRESS
  (LAMBDA (CODE OLD NEW EXACT)
    (* Points at the atom NEW each instruction that addresses the atom OLD, its value
       cell or its call cell. EXACT is for an object that has no such cells.)
    (PROG ((N (LOGAND (ELT CODE 1) HALF.WORD)) WORD)
      NEXT (OR (IGREATERP N 1) (RETURN NIL))
           (SETQ WORD (ELT CODE N))
           (AND (MEMB (IDIFFERENCE (LOGAND WORD 17777777Q) OLD) (COND (EXACT '(0)) (T '(0 1 2))))
                (SETA CODE N (IPLUS WORD (IDIFFERENCE NEW OLD))))
           (SETQ N (SUB1 N))
           (GO NEXT))))
)
STOP
