(* Names for the system's own numbers, and for the fields of its own data. A loadup replaces each name as it
   reads the source, even inside a quoted list, so a name costs nothing in the code or in the finished image.
   Declare a name before its first use, in the order of the loadup.

     (\CONSTANTS (ER.ARG 27) ...)        ER.ARG stands for 27; any form that gives a number will do
     (\FIELDS TAG (NAME NIL . USES))     (TAG.NAME X) for (CAR X), (TAG.USES X) for (CDDR X); lists may nest
     (\SLOTS HASH (COUNT KEYS))          (HASH.KEYS X) for (\GETPTR X 1)
     (\STORE (TAG.NAME X) Y)             (RPLACA X Y), RPLACD or \PUTPTR, with that function's value
     (FUNCTION TAG.NAME)                 a function that fetches the field

   The bare kernel interprets this file, so it calls only SUBRs.)

(SETQ \DECLAREDNAMES NIL)

(DEFINEQ

(\CONSTANTS
  (NLAMBDA PAIRS
    (* Each of PAIRS is a name and a form. The name gets the value too, for the forms of a bootstrap file.)
    (PROG NIL
      NEXT (OR PAIRS (RETURN))
           (\DECLARENAME (CAAR PAIRS) '\NUMBER (SET (CAAR PAIRS) (EVAL (CADAR PAIRS))))
           (SETQ PAIRS (CDR PAIRS))
           (GO NEXT))))

(\FIELDS
  (NLAMBDA (RECORD PATTERN)
    (* Name the parts of lists that are shaped like PATTERN.)
    (\DECLAREFIELDS RECORD PATTERN NIL)))

(\DECLAREFIELDS
  (LAMBDA (RECORD PATTERN PATH)
    (* PATH is the CARs and CDRs that lead to PATTERN, the last step first.)
    (COND ((LISTP PATTERN)
           (\DECLAREFIELDS RECORD (CAR PATTERN) (CONS 'CAR PATH))
           (\DECLAREFIELDS RECORD (CDR PATTERN) (CONS 'CDR PATH)))
          (PATTERN (\DECLARENAME (PACK (LIST RECORD "." PATTERN)) '\FIELD PATH)))))

(\SLOTS
  (NLAMBDA (RECORD NAMES)
    (* Name the pointers of a cell, in order. NIL passes one over.)
    (PROG ((SLOT 0))
      NEXT (OR NAMES (RETURN))
           (AND (CAR NAMES) (\DECLARENAME (PACK (LIST RECORD "." (CAR NAMES))) '\FIELD SLOT))
           (SETQ SLOT (ADD1 SLOT))
           (SETQ NAMES (CDR NAMES))
           (GO NEXT))))

(\DECLARENAME
  (LAMBDA (NAME PROPERTY MEANING)
    (AND (OR (GETD NAME) (MEMB NAME \DECLAREDNAMES)) (ERROR NAME "is already taken"))
    (PUTPROP NAME PROPERTY MEANING)
    (SETQ \DECLAREDNAMES (CONS (\SETASIDE NAME) \DECLAREDNAMES))))

(\FORGETNAMES
  (LAMBDA NIL
    (* Leave the declared names to the collector.)
    (MAPC \DECLAREDNAMES (FUNCTION (LAMBDA (NAME)
                                     (AND (REMPROP NAME '\NUMBER) (SET NAME 'NOBIND))
                                     (REMPROP NAME '\FIELD))))
    (SETQ \DECLAREDNAMES NIL)))

(\FIELDOF
  (LAMBDA (X)
    (* The path or the slot that X names, if it does.)
    (AND X (LITATOM X) (GETPROP X '\FIELD))))

(\FIELDFETCH
  (LAMBDA (FIELD FORM)
    (COND ((NULL FIELD) FORM)
          ((LISTP FIELD) (LIST (CAR FIELD) (\FIELDFETCH (CDR FIELD) FORM)))
          (T (LIST '\GETPTR FORM FIELD)))))

(\FIELDSTORE
  (LAMBDA (FIELD FORM VALUE)
    (COND ((NLISTP FIELD) (LIST '\PUTPTR FORM FIELD VALUE))
          (T (LIST (COND ((EQ (CAR FIELD) 'CAR) 'RPLACA) (T 'RPLACD))
                   (\FIELDFETCH (CDR FIELD) FORM)
                   VALUE)))))

(\RESOLVE
  (LAMBDA (X)
    (* X with its declared names replaced. Its lists are changed.)
    (PROG ((TAIL X) FIELD)
           (COND ((NLISTP X) (RETURN (OR (AND X (LITATOM X) (GETPROP X '\NUMBER)) X)))
                 ((NLISTP (CDR X)))
                 ((EQ (CAR X) '\STORE)
                  (AND (SETQ FIELD (\FIELDOF (CAR (LISTP (CADR X)))))
                       (RETURN (\FIELDSTORE FIELD (\RESOLVE (CADR (CADR X))) (\RESOLVE (CAR (CDDR X)))))))
                 ((CDDR X))
                 ((SETQ FIELD (\FIELDOF (CAR X))) (RETURN (\FIELDFETCH FIELD (\RESOLVE (CADR X)))))
                 ((AND (EQ (CAR X) 'FUNCTION) (SETQ FIELD (\FIELDOF (CADR X))))
                  (RETURN (LIST 'FUNCTION (LIST 'LAMBDA '(RECORD) (\FIELDFETCH FIELD 'RECORD))))))
      NEXT (RPLACA TAIL (\RESOLVE (CAR TAIL)))
           (COND ((LISTP (CDR TAIL)) (SETQ TAIL (CDR TAIL)) (GO NEXT)))
           (RPLACD TAIL (\RESOLVE (CDR TAIL)))
           (RETURN X))))
)
STOP
