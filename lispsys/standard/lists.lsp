(* Lists. Each must end in NIL, and \CAR signals the type mismatch where one does not.)

(* (\SL.EACH list tail form) evaluates the form with the variable tail at each cons of the list, and is NIL.
   \SL.COLLECT gives the list of the form's values, and \SL.JOIN puts them together as NCONC does.
   The compiler uses these for the user's calls of the mapping functions too.)
(PUTPROP '\SL.EACH 'MACRO
         '((ITEMS TAIL FORM)
           (\BLOCK \LOOP ((TAIL ITEMS))
             \NEXT (OR TAIL (\LEAVE \LOOP NIL))
                   FORM
                   (SETQ TAIL (\CDR TAIL))
                   (GO \NEXT))))

(PUTPROP '\SL.COLLECT 'MACRO
         '((ITEMS TAIL FORM)
           (LET (($$ITEMS ITEMS) $$FIRST $$LAST)
             (\SL.EACH $$ITEMS TAIL
                       (LET (($$CELL (LIST FORM)))
                         (COND ($$LAST (FRPLACD $$LAST $$CELL)) (T (SETQ $$FIRST $$CELL)))
                         (SETQ $$LAST $$CELL)))
             $$FIRST)))

(PUTPROP '\SL.JOIN 'MACRO '((ITEMS TAIL FORM) (\SL.JOINALL (\SL.COLLECT ITEMS TAIL FORM))))

(DEFINEQ

(#MAP
  (LAMBDA (X FN)
    (* Apply FN to each tail of X.)
    (AND X (\SL.FUNCTION FN))
    (\SL.EACH X REST (APPLY* FN REST))))

(#MAPC
  (LAMBDA (X FN)
    (* Apply FN to each element of X.)
    (AND X (\SL.FUNCTION FN))
    (\SL.EACH X REST (APPLY* FN (\CAR REST)))))

(#MAPLIST
  (LAMBDA (X FN)
    (* The list of the values of FN for each tail of X.)
    (AND X (\SL.FUNCTION FN))
    (\SL.COLLECT X REST (APPLY* FN REST))))

(#MAPCAR
  (LAMBDA (X FN)
    (* The list of the values of FN for each element of X.)
    (AND X (\SL.FUNCTION FN))
    (\SL.COLLECT X REST (APPLY* FN (\CAR REST)))))

(#MAPCON
  (LAMBDA (X FN)
    (* The lists that FN gives for each tail of X, joined by NCONC.)
    (AND X (\SL.FUNCTION FN))
    (\SL.JOIN X REST (APPLY* FN REST))))

(#MAPCAN
  (LAMBDA (X FN)
    (* The lists that FN gives for each element of X, joined by NCONC.)
    (AND X (\SL.FUNCTION FN))
    (\SL.JOIN X REST (APPLY* FN (\CAR REST)))))

(\SL.JOINALL
  (LAMBDA (LISTS)
    (LET (JOINED)
      (\SL.EACH (DREVERSE LISTS) REST (SETQ JOINED (\SL.NCONC (CAR REST) JOINED)))
      JOINED)))

(#NCONC
  (LAMBDA (U V)
    (* Make V the end of U, and give the whole.)
    (\SL.NCONC U V)))

(\SL.NCONC
  (LAMBDA (U V)
    (COND ((NULL U) V)
          (T (LET ((END (OR (LAST U) (\NOTPAIR U '#NCONC))))
               (AND (CDR END) (\NOTPAIR (CDR END) '#NCONC))
               (FRPLACD END V)
               U)))))

(#APPEND
  (LAMBDA (U V)
    (* A copy of U that ends in V.)
    (\APPEND U V)))

(#REVERSE
  (LAMBDA (U)
    (* A new list of the elements of U, last first.)
    (\REVERSE U)))

(#LENGTH
  (LAMBDA (X)
    (* The number of pairs along the CDRs of X.)
    (LENGTH X)))

(#MEMQ
  (LAMBDA (A B)
    (* The first tail of B that begins with A itself, or NIL.)
    (\MEMQ A B)))

(#MEMBER
  (LAMBDA (A B)
    (* The first tail of B that begins with something EQUAL to A, or NIL.)
    (\MEMBER A B)))

(#DELETE
  (LAMBDA (U V)
    (* V without its first element that is EQUAL to U. What comes before that is copied.)
    (PROG (BEFORE)
      NEXT (COND ((NULL V))
                 ((EQUAL (\CAR V) U) (SETQ V (CDR V)))
                 (T (SETQ BEFORE (CONS (CAR V) BEFORE))
                    (SETQ V (CDR V))
                    (GO NEXT)))
          (RETURN (NCONC (DREVERSE BEFORE) V)))))

(#ASSOC
  (LAMBDA (U V)
    (* The first pair of the list V whose CAR is EQUAL to U, or NIL.)
    (\ASSOC U V)))

(#SASSOC
  (LAMBDA (U V FN)
    (* As ASSOC, but with the value of FN, a function of no arguments, in place of NIL.)
    (OR (\ASSOC U V) (APPLY* (\SL.FUNCTION FN)))))

(\BADALIST
  (LAMBDA (TAIL)
    (\SL.FAIL (LIST TAIL "is a poorly formed alist"))))

(#PAIR
  (LAMBDA (U V)
    (* The list of the pairs of the elements of U and V, which must be as many.)
    (LET ((PAIRS (\SL.COLLECT U REST
                              (PROG1 (CONS (\CAR REST) (\CAR (OR V (\SL.UNEVEN)))) (SETQ V (CDR V))))))
      (AND V (\SL.UNEVEN))
      PAIRS)))

(\SL.UNEVEN
  (LAMBDA NIL
    (\SL.FAIL "Different length lists in PAIR")))

(#DEFLIST
  (LAMBDA (U IND)
    (* For each (id property) of U, PUT the property under IND. The value is the list of the ids.)
    (\SL.COLLECT U REST
                 (LET ((ID (\SL.ID (\CAR (\CAR REST)) '#DEFLIST)))
                   (\PUTPROP ID (\SL.ID IND '#DEFLIST) (\CAR (CDAR REST)))
                   ID))))

(#SUBLIS
  (LAMBDA (X Y)
    (* A copy of Y, in which each part that is a key of the alist X is replaced by its value.)
    (COND (X (\SL.REPLACE X Y T))
          (T Y))))

(#SUBST
  (LAMBDA (U V W)
    (* A copy of W, with U for each part that is EQUAL to V. NIL is never replaced.)
    (\SL.REPLACE (LIST (CONS V U)) W NIL)))

(\SL.REPLACE
  (LAMBDA (PAIRS X NILTOO)
    (* Only the CARs are taken by recursion, so a list may be of any length.)
    (PROG (BEFORE PAIR)
      NEXT (COND ((AND (OR X NILTOO) (SETQ PAIR (\ASSOC X PAIRS))) (SETQ X (CDR PAIR)))
                 ((LISTP X)
                  (SETQ BEFORE (CONS (\SL.REPLACE PAIRS (CAR X) NILTOO) BEFORE))
                  (SETQ X (CDR X))
                  (GO NEXT)))
          (RETURN (COND (BEFORE (NCONC (DREVERSE BEFORE) X)) (T X))))))
)
STOP
