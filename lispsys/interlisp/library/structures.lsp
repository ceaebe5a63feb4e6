(* Copying and comparing whole structures, through arrays, hash arrays and
   declared types as well as lists.)

(PUTD 'FFETCHFIELD (GETD 'FETCHFIELD))
(PUTD 'FREPLACEFIELD (GETD 'REPLACEFIELD))

(* What an empty array or hash array is made from; for a declared type, SIZE has its fields.)
(\FIELDS SHELL (TYPE SIZE UNBOXED ORIGIN))
(\FIELDS SHELL (NIL NIL GROWTH))

(SPECVARS \PARTS)
(SETQ DONTCOPYDATATYPES NIL)

(DEFINEQ

(COPYALL
  (LAMBDA (X)
    (* A copy of X that shares nothing with it but atoms, small integers, and cells of the types on
       DONTCOPYDATATYPES.)
    (COND ((LISTP X) (\MAPDOTTED X 'COPYALL))
          ((LITATOM X) X)
          ((NUMBERP X) (PLUS X))
          ((STRINGP X) (CONCAT X))
          ((MEMB (TYPENAME X) DONTCOPYDATATYPES) X)
          ((\SHELLOF X) (\FILLSHELL (\NEWSHELL (\SHELLOF X)) (MAPCAR (\CONTENTS X) (FUNCTION COPYALL))))
          (T (SELECTQ (TYPENAME X)
               (READTABLEP (COPYREADTABLE X))
               (TERMTABLEP (COPYTERMTABLE X))
               X)))))

(HCOPYALL
  (LAMBDA (X)
    (* COPYALL for a structure that may be circular. What is shared stays so.)
    (LET ((\PARTS (HASHARRAY))) (\COPYPART X))))

(\COPYPART
  (LAMBDA (X)
    (* \PARTS links each part to its copy, which is made empty and then filled, as it may contain itself.)
    (PROG (COPY CELL)
           (COND ((OR (LITATOM X) (SMALLP X)) (RETURN X))
                 ((SETQ COPY (GETHASH X \PARTS)) (RETURN COPY))
                 ((LISTP X))
                 ((AND (\SHELLOF X) (NOT (MEMB (TYPENAME X) DONTCOPYDATATYPES)))
                  (RETURN (\FILLSHELL (PUTHASH X (\NEWSHELL (\SHELLOF X)) \PARTS)
                                      (MAPCAR (\CONTENTS X) (FUNCTION \COPYPART)))))
                 (T (RETURN (PUTHASH X (COPYALL X) \PARTS))))
           (SETQ COPY (SETQ CELL (LIST NIL)))
      NEXT (PUTHASH X CELL \PARTS)
           (FRPLACA CELL (\COPYPART (CAR X)))
           (COND ((AND (LISTP (SETQ X (CDR X))) (NULL (GETHASH X \PARTS)))
                  (SETQ CELL (CDR (FRPLACD CELL (LIST NIL))))
                  (GO NEXT)))
           (FRPLACD CELL (\COPYPART X))
           (RETURN COPY))))

(\SHELLOF
  (LAMBDA (X)
    (* What \NEWSHELL needs to make an empty thing like X; or NIL, if X is not an
       array, a hash array or of a declared type.)
    (COND ((EQ (TYPENAME X) 'ARRAYP) (LIST 'ARRAYP (ARRAYSIZE X) (ARRAYTYP X) (ARRAYORIG X)))
          ((HARRAYP X) (LIST 'HARRAYP (HARRAYSIZE X) (HARRAY.GROWTH X)))
          ((AND (NOT (LITATOM X)) (\FIELDSOF X)) (LIST (TYPENAME X) (GETFIELDSPECS X))))))

(\NEWSHELL
  (LAMBDA (SHELL)
    (SELECTQ (SHELL.TYPE SHELL)
      (ARRAYP (ARRAY (SHELL.SIZE SHELL) (SHELL.UNBOXED SHELL) NIL (SHELL.ORIGIN SHELL)))
      (HARRAYP (HASHARRAY (SHELL.SIZE SHELL) (OR (SHELL.GROWTH SHELL) 'ERROR)))
      (PROGN (OR (\FIELDSOF (SHELL.TYPE SHELL)) (DECLAREDATATYPE (SHELL.TYPE SHELL) (SHELL.SIZE SHELL)))
             (NCREATE (SHELL.TYPE SHELL))))))

(\CONTENTS
  (LAMBDA (X)
    (* The list of what is in such a thing: both halves of each element, each key
       and its value, or the fields.)
    (PROG (ITEMS N)
          (COND ((HARRAYP X)
                 (RETURN (\HASHLINKS X)))
                ((NOT (ARRAYP X))
                 (RETURN (MAPCAR (GETDESCRIPTORS X) (FUNCTION (LAMBDA (FIELD) (FETCHFIELD FIELD X)))))))
          (SETQ N (IPLUS (ARRAYSIZE X) (ARRAYORIG X)))
     NEXT (AND (ILESSP (SETQ N (SUB1 N)) (ARRAYORIG X)) (RETURN ITEMS))
          (SETQ ITEMS (CONS (ELT X N) (CONS (ELTD X N) ITEMS)))
          (GO NEXT))))

(\HASHLINKS
  (LAMBDA (TABLE)
    (LET (\PARTS)
      (MAPHASH TABLE (FUNCTION (LAMBDA (VALUE KEY) (SETQ \PARTS (CONS KEY (CONS VALUE \PARTS))))))
      \PARTS)))

(ARRAYBEG
  (LAMBDA (A)
    (* The array that A points into. No pointer leads into the middle of one here, so that is A or NIL.)
    (ARRAYP A)))

(GETTYPEDESCRIPTION
  (LAMBDA (TYPE)
    (* A few words for a type, which is given by its name or its number.)
    (AND (FIXP TYPE) (SETQ TYPE (TYPENAMEFROMNUMBER TYPE)))
    (OR (GETPROP TYPE '\DESCRIPTION)
        (SELECTQ TYPE
          (ARRAYP "arrays")
          (SWPARRAYP "swap array handles")
          (STACKP "stack pointers")
          (LISTP "lists")
          (LITATOM "atoms")
          (FLOATP "floating numbers")
          (FIXP "large numbers")
          (SMALLP "small numbers")
          (STRINGP "string pointers")
          (AND TYPE (MKSTRING TYPE))))))

(SETTYPEDESCRIPTION
  (LAMBDA (TYPE STRING)
    (* Gives a type the words that GETTYPEDESCRIPTION is to give for it.)
    (PUTPROP (COND ((FIXP TYPE) (TYPENAMEFROMNUMBER TYPE)) (T TYPE)) '\DESCRIPTION STRING)))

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
          ((LISTP X) (PROG NIL
                       NEXT (OR (AND (LISTP Y) (EQUALALL (CAR X) (CAR Y))) (RETURN NIL))
                            (SETQ Y (CDR Y))
                            (AND (LISTP (SETQ X (CDR X))) (NEQ X Y) (GO NEXT))
                            (RETURN (EQUALALL X Y))))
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
    (PROG ((ANSWER T))
      NEXT (COND ((OR (EQ X Y) (NLISTP X) (NLISTP Y)) (RETURN (AND (EQUAL X Y) ANSWER)))
                 ((ILESSP DEPTH 1) (RETURN '?)))
           (SELECTQ (EQUALN (CAR X) (CAR Y) (SETQ DEPTH (SUB1 DEPTH)))
             (NIL (RETURN NIL))
             (? (AND (ILESSP DEPTH 1) (RETURN '?))
                (SETQ ANSWER '?))
             NIL)
           (SETQ X (CDR X))
           (SETQ Y (CDR Y))
           (GO NEXT))))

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
    (* Elements are paired off, unless X is the longer: then only while they agree.)
    (PROG ((PAIRED (ILEQ (LENGTH X) (LENGTH Y))))
      NEXT (COND ((AND (LISTP X) (LISTP Y) (NEQ X Y) (OR PAIRED (EQUAL (CAR X) (CAR Y))))
                  (\PRINTDIFFERENCES (CAR X) (CAR Y))
                  (SETQ X (CDR X))
                  (SETQ Y (CDR Y))
                  (GO NEXT))
                 ((NOT (EQUAL X Y))
                  (PRIN2 (LIST X '-> Y))
                  (SPACES 1))))))

(CPLISTS
  (LAMBDA (X Y)
    (* The older name of COMPARELISTS.)
    (COMPARELISTS X Y)))
)
STOP
