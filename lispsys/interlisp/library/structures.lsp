(* Copying and comparing whole structures, through arrays, hash arrays and
   declared types as well as lists.)

(DEFINEQ

(COPYALL
  (LAMBDA (X)
    (* A copy of X that shares nothing with it but atoms and small integers.)
    (COND ((LISTP X) (PROG ((QUEUE (LIST NIL)))
                       NEXT (TCONC QUEUE (COND ((LITATOM (CAR X)) (CAR X)) (T (COPYALL (CAR X)))))
                            (AND (LISTP (SETQ X (CDR X))) (GO NEXT))
                            (RETURN (NCONC (CAR QUEUE) (COPYALL X)))))
          ((LITATOM X) X)
          ((NUMBERP X) (PLUS X))
          ((STRINGP X) (CONCAT X))
          ((\SHELLOF X) (\FILLSHELL (\NEWSHELL (\SHELLOF X)) (MAPCAR (\CONTENTS X) (FUNCTION COPYALL))))
          (T (SELECTQ (TYPENAME X)
               (READTABLEP (COPYREADTABLE X))
               (TERMTABLEP (COPYTERMTABLE X))
               X)))))

(\SHELLOF
  (LAMBDA (X)
    (* What \NEWSHELL needs to make an empty thing like X; or NIL, if X is not an
       array, a hash array or of a declared type.)
    (COND ((EQ (TYPENAME X) 'ARRAYP) (LIST 'ARRAYP (ARRAYSIZE X) (ARRAYTYP X) (ARRAYORIG X)))
          ((HARRAYP X) (LIST 'HARRAYP (HARRAYSIZE X) (\GETPTR X 3)))
          ((AND (NOT (LITATOM X)) (\FIELDSOF X)) (LIST (TYPENAME X) (GETFIELDSPECS X))))))

(\NEWSHELL
  (LAMBDA (SHELL)
    (SELECTQ (CAR SHELL)
      (ARRAYP (ARRAY (CADR SHELL) (CADDR SHELL) NIL (CADDDR SHELL)))
      (HARRAYP (HASHARRAY (CADR SHELL) (OR (CADDR SHELL) 'ERROR)))
      (PROGN (OR (\FIELDSOF (CAR SHELL)) (DECLAREDATATYPE (CAR SHELL) (CADR SHELL)))
             (NCREATE (CAR SHELL))))))

(\CONTENTS
  (LAMBDA (X)
    (* The list of what is in such a thing: both halves of each element, each key
       and its value, or the fields.)
    (PROG (ITEMS N)
          (COND ((HARRAYP X)
                 (SETQ N (\GETPTR X 0))
                 (SETQ ITEMS (\CONTENTS N))
                 (RETURN (MAPCON ITEMS
                                 (FUNCTION (LAMBDA (TAIL) (AND (CADR TAIL) (LIST (CAR TAIL) (CADR TAIL)))))
                                 (FUNCTION CDDR))))
                ((NOT (ARRAYP X))
                 (RETURN (MAPCAR (GETDESCRIPTORS X) (FUNCTION (LAMBDA (FIELD) (FETCHFIELD FIELD X)))))))
          (SETQ N (IPLUS (ARRAYSIZE X) (ARRAYORIG X)))
     NEXT (AND (ILESSP (SETQ N (SUB1 N)) (ARRAYORIG X)) (RETURN ITEMS))
          (SETQ ITEMS (CONS (ELT X N) (CONS (ELTD X N) ITEMS)))
          (GO NEXT))))

(\FILLSHELL
  (LAMBDA (X ITEMS)
    (* Puts such a list into X.)
    (PROG ((N (AND (ARRAYP X) (ARRAYORIG X))) (FIELDS (GETDESCRIPTORS X)))
      NEXT (COND ((NULL ITEMS) (RETURN X))
                 (N (SETA X N (CAR ITEMS))
                    (SETD X N (CAR (SETQ ITEMS (CDR ITEMS))))
                    (SETQ N (ADD1 N)))
                 ((HARRAYP X) (PUTHASH (CAR ITEMS) (CAR (SETQ ITEMS (CDR ITEMS))) X))
                 (T (REPLACEFIELD (CAR FIELDS) X (CAR ITEMS))
                    (SETQ FIELDS (CDR FIELDS))))
           (SETQ ITEMS (CDR ITEMS))
           (GO NEXT))))

(EQUALALL
  (LAMBDA (X Y)
    (* EQUAL that also looks inside arrays, hash arrays and declared types.)
    (COND ((EQ X Y))
          ((LISTP X) (AND (LISTP Y) (EQUALALL (CAR X) (CAR Y)) (EQUALALL (CDR X) (CDR Y))))
          ((HARRAYP X)
           (AND (HARRAYP Y)
                (EQP (\HASHCOUNT X) (\HASHCOUNT Y))
                (EVERY (\CONTENTS X)
                       (FUNCTION (LAMBDA (KEY) (EQUALALL (GETHASH KEY X) (GETHASH KEY Y))))
                       (FUNCTION CDDR))))
          ((\SHELLOF X) (AND (EQUAL (\SHELLOF X) (\SHELLOF Y)) (EQUALALL (\CONTENTS X) (\CONTENTS Y))))
          (T (EQUAL X Y)))))

(EQUALN
  (LAMBDA (X Y DEPTH)
    (* EQUAL that takes no more than DEPTH steps by CAR and CDR. The value is ? if
       it found no difference, but stopped short.)
    (PROG (A D)
          (RETURN (COND ((OR (EQ X Y) (NLISTP X) (NLISTP Y)) (EQUAL X Y))
                        ((ILESSP DEPTH 1) '?)
                        ((AND (SETQ A (EQUALN (CAR X) (CAR Y) (SUB1 DEPTH)))
                              (SETQ D (OR (AND (EQ A '?) (ILESSP DEPTH 2) A)
                                          (EQUALN (CDR X) (CDR Y) (SUB1 DEPTH)))))
                         (COND ((EQ A T) D) (T A))))))))

(COUNTDOWN
  (LAMBDA (X N)
    (* N less the number of conses in X, but not below 0. It looks no further.)
    (PROG NIL
      NEXT (COND ((OR (NLISTP X) (ILEQ N 0)) (RETURN N)))
           (SETQ N (COUNTDOWN (CAR X) (SUB1 N)))
           (SETQ X (CDR X))
           (GO NEXT))))

(COMPARELISTS
  (LAMBDA (X Y)
    (* Prints how X differs from Y: each part that does, an arrow, and the other.)
    (COND ((EQUAL X Y) (PRIN1 'SAME))
          (T (\PRINTDIFFERENCES X Y)))
    (TERPRI)))

(\PRINTDIFFERENCES
  (LAMBDA (X Y)
    (COND ((EQUAL X Y))
          ((AND (LISTP X) (LISTP Y) (ILEQ (LENGTH X) (LENGTH Y)))
           (\PRINTDIFFERENCES (CAR X) (CAR Y))
           (\PRINTDIFFERENCES (CDR X) (CDR Y)))
          ((AND (LISTP X) (LISTP Y) (EQUAL (CAR X) (CAR Y))) (\PRINTDIFFERENCES (CDR X) (CDR Y)))
          (T (PRIN2 (LIST X '-> Y))
             (SPACES 1)))))

(CPLISTS
  (LAMBDA (X Y)
    (* The older name of COMPARELISTS.)
    (COMPARELISTS X Y)))
)
STOP
