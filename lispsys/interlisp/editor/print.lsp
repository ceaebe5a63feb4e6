(* The commands of the editor that print. \PRINTED is the pair of the last two
   chains that were printed, for the command \P.)

(SPECVARS L \PRINTED)

(DEFINEQ

(\NOTEPRINTED
  (LAMBDA NIL
    (OR (EQ L (CAR \PRINTED)) (SETQ \PRINTED (CONS L (CAR \PRINTED))))))

(\EDITPRINT
  (LAMBDA (CHAIN DEPTH LENGTH)
    (* Prints the first link to DEPTH levels, and LENGTH elements of each.)
    (\NOTEPRINTED)
    (COND ((NOT (\TAILCHAINP CHAIN)) (\PRINTBRIEFLY (CAR CHAIN) DEPTH LENGTH))
          (T (PRIN1 "... " T)
             (\PRINTELEMENTS (CAR CHAIN) DEPTH LENGTH)))
    (TERPRI T)))

(\PRINTBRIEFLY
  (LAMBDA (X DEPTH LENGTH)
    (COND ((NLISTP X) (PRIN2 X T T))
          ((ILEQ DEPTH 0) (PRIN1 '& T))
          (T (PRIN1 "(" T)
             (\PRINTELEMENTS X DEPTH LENGTH)))))

(\PRINTELEMENTS
  (LAMBDA (X DEPTH LENGTH)
    (* Prints the inside of a list and its right parenthesis. Comments are left
       out, and each level shows one element fewer.)
    (PROG ((N 0) (STANDIN (AND (IGREATERP DEPTH 1) (STRINGP (GETATOMVAL '**COMMENT**FLG)))))
      NEXT (COND ((NULL X))
                 ((NLISTP X) (PRIN1 " . " T) (PRIN2 X T T))
                 ((EQ N LENGTH) (PRIN1 " --" T))
                 (T (OR (ZEROP N) (SPACES 1 T))
                    (COND ((AND STANDIN (EQ (CAR (LISTP (CAR X))) '*)) (PRIN1 STANDIN T))
                          (T (\PRINTBRIEFLY (CAR X) (SUB1 DEPTH) (AND LENGTH (IMAX 1 (SUB1 LENGTH))))))
                    (SETQ X (CDR X))
                    (SETQ N (ADD1 N))
                    (GO NEXT)))
           (PRIN1 ")" T))))

(\EDITPRETTY
  (LAMBDA (DEF)
    (* Prettyprints the current expression, as code if DEF is true.)
    (\NOTEPRINTED)
    (RESETLST (RESETSAVE (OUTPUT T))
              (RESETSAVE (SETREADTABLE T))
              (PRINTDEF (CAR L) NIL DEF)
              (TERPRI))))

(\EDITARGS
  (LAMBDA NIL
    (* Prints each argument of the current form beside its name.)
    (PROG ((FORM (OR (LISTP (\ELEMENT L)) (ERROR!))) NAMES)
           (SETQ NAMES (SMARTARGLIST (CAR FORM)))
      NEXT (SETQ FORM (CDR (LISTP FORM)))
           (COND ((NULL NAMES) (RETURN NIL)))
           (PRIN2 (\VARIABLEOF NAMES) T T)
           (PRIN1 " = " T)
           (COND ((NLISTP NAMES) (PRIN1 "... " T) (\PRINTELEMENTS FORM 2 20))
                 (FORM (\PRINTBRIEFLY (CAR FORM) 2 20)))
           (TERPRI T)
           (SETQ NAMES (CDR (LISTP NAMES)))
           (GO NEXT))))
)

(LOCALVARS L)
STOP
