(* Property lists. GETPROP, PUTPROP, GETPROPLIST and SETPROPLIST are SUBRs.)

(PUTD 'GETP (GETD 'GETPROP))
(PUTD 'PUT (GETD 'PUTPROP))

(DEFINEQ

(ADDPROP
  (LAMBDA (ATM PROP NEW FLG)
    (* A property holds a list: this puts NEW last in it, or with FLG first, and gives the list.)
    (PUTPROP ATM PROP (COND (FLG (CONS NEW (GETPROP ATM PROP)))
                            (T (NCONC1 (GETPROP ATM PROP) NEW))))))

(REMPROP
  (LAMBDA (ATM PROP)
    (* Removes every occurrence of a property. The value is PROP if there was one.)
    (PROG ((TAIL (GETPROPLIST ATM)) BEFORE FOUND)
      NEXT (COND ((OR (NLISTP TAIL) (NLISTP (CDR TAIL))) (RETURN FOUND))
                 ((NEQ (CAR TAIL) PROP) (SETQ BEFORE (CDR TAIL)))
                 (T (SETQ FOUND PROP)
                    (COND (BEFORE (FRPLACD BEFORE (CDDR TAIL)))
                          (T (\SETPROPLIST ATM (CDDR TAIL))))))
           (SETQ TAIL (CDDR TAIL))
           (GO NEXT))))

(REMPROPLIST
  (LAMBDA (ATM PROPS)
    (* Removes each of the properties on the list PROPS.)
    (PROG NIL
      NEXT (COND ((NLISTP PROPS) (RETURN NIL)))
           (REMPROP ATM (CAR PROPS))
           (SETQ PROPS (CDR PROPS))
           (GO NEXT))))

(CHANGEPROP
  (LAMBDA (X PROP1 PROP2)
    (* Renames the property PROP1 of X. The value is X if it had one.)
    (PROG ((TAIL (GETLIS (GETPROPLIST X) (LIST PROP1))))
          (RETURN (AND TAIL (FRPLACA TAIL PROP2) X)))))

(GETLIS
  (LAMBDA (X PROPS)
    (* The property list of X, or the list X, from the first property that is
       one of PROPS.)
    (PROG ((TAIL (COND ((LITATOM X) (GETPROPLIST X)) (T X))))
      NEXT (COND ((NLISTP TAIL) (RETURN NIL))
                 ((MEMB (CAR TAIL) PROPS) (RETURN TAIL)))
           (SETQ TAIL (CDR (LISTP (CDR TAIL))))
           (GO NEXT))))

(PROPNAMES
  (LAMBDA (ATM)
    (* The list of the names of the properties of ATM.)
    (MAPLIST (GETPROPLIST ATM) (FUNCTION CAR) (FUNCTION CDDR))))

(DEFLIST
  (LAMBDA (L PROP)
    (* Each element of L is an atom and the value that its property PROP gets.)
    (PROG NIL
      NEXT (COND ((NLISTP L) (RETURN NIL))
                 ((NLISTP (CAR L)) (\ERROR ER.LIST (CAR L)))
                 (T (PUTPROP (CAAR L) PROP (CADAR L))))
           (SETQ L (CDR L))
           (GO NEXT))))

(PUTPROPS
  (NLAMBDA X
    (* The arguments are an atom, and then names and values for its properties.)
    (PROG ((TAIL (CDR X)))
      NEXT (COND ((NLISTP TAIL) (RETURN NIL)))
           (APPLY* (COND ((GETD '\SAVEPUT) '\SAVEPUT) (T 'PUTPROP)) (CAR X) (CAR TAIL) (CADR TAIL))
           (SETQ TAIL (CDDR TAIL))
           (GO NEXT))))
)
STOP
