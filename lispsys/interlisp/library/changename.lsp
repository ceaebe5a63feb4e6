(* Renaming an atom within one function, which may be compiled.)

(DEFINEQ

(CHANGENAME
  (LAMBDA (FN FROM TO)
    (* Replaces FROM by TO throughout the definition of FN. The value is FN, or NIL
       if FROM is not there.)
    (AND (COND ((SUBRP FN) NIL)
               ((LISTP (GETD FN)) (NLSETQ (ESUBST TO FROM (GETD FN))))
               ((AND FROM TO (LITATOM FROM) (LITATOM TO)) (\CHANGECODE FN FN FROM TO)))
         FN)))

(\CHANGECODE
  (LAMBDA (FN OWNER FROM TO)
    (* Changes the compiled function FN, and the parts of OWNER that it calls. Its
       pointer words are its name, a count, and then what it refers to.)
    (PROG ((CODE (GETD FN)) N X FOUND CHANGED)
           (COND ((SWPARRAYP CODE) (SETQ CODE (\SWAPBACK CODE)))
                 ((NEQ (TYPENAME CODE) 'CCODEP) (RETURN NIL)))
           (SETQ N (IPLUS (ARRAYTYP CODE) 2))
      NEXT (COND ((ILEQ (SETQ N (ADD1 N)) (ARRAYSIZE CODE))
                  (COND ((EQ (SETQ X (ELT CODE N)) FROM) (SETQ FOUND N))
                        ((AND (LITATOM X) (NEQ X FN) (STRPOS (CONCAT OWNER "A0") X 1 NIL T))
                         (AND (\CHANGECODE X OWNER FROM TO) (SETQ CHANGED T))))
                  (GO NEXT)))
           (OR FOUND (RETURN CHANGED))
           (\READDRESS CODE (LOC FROM) (LOC TO))
           (SETA CODE FOUND TO)
           (AND (SWPARRAYP (GETD FN)) (PUTD FN (\SWAPOUT CODE)))
           (RETURN T))))

(\READDRESS
  (LAMBDA (CODE OLD NEW)
    (* Points at the atom NEW each instruction that addresses the atom OLD, its value
       cell or its call cell.)
    (PROG ((N (LOGAND (ELT CODE 1) 777777Q)) WORD)
      NEXT (OR (IGREATERP N 1) (RETURN NIL))
           (SETQ WORD (ELT CODE N))
           (AND (MEMB (IDIFFERENCE (LOGAND WORD 17777777Q) OLD) '(0 1 2))
                (SETA CODE N (IPLUS WORD (IDIFFERENCE NEW OLD))))
           (SETQ N (SUB1 N))
           (GO NEXT))))
)
STOP
