(* CIRCLPRINT shows a circular list to a person, and CIRCLMAKER makes one from that notation. The shared
   parts are found as in hprint.lsp.)

(SPECVARS \PARTS \LABELS LABELST REFLST)

(DEFINEQ

(CIRCLPRINT
  (LAMBDA (LIST PRINTFLG RLKNT)
    (* Prints a list with a number at each cons that is shared, and that number in
       braces where it recurs. Labels follow RLKNT. They stand in the line between
       stars if PRINTFLG is true, and otherwise under it.)
    (PROG ((\PARTS (HASHARRAY)) (\LABELS (OR RLKNT 0)) (LABELST (AND (NULL PRINTFLG) (LIST NIL))))
          (\FINDSHARED LIST)
          (\PRINTCIRCLE LIST)
          (\PRINTLABELS)
          (RETURN LIST))))

(\PRINTLABELS
  (LAMBDA NIL
    (* Ends the line, and prints the labels that belong under it. LABELST is a queue
       of them, each with its column.)
    (TERPRI)
    (COND ((CAR LABELST)
           (MAPC (CAR LABELST) (FUNCTION (LAMBDA (X) (TAB (CAR X) 0) (PRIN1 (CDR X)))))
           (TERPRI)
           (RPLNODE LABELST NIL NIL)))))

(\PRINTCIRCLE
  (LAMBDA (X)
    (PROG (N)
           (AND LABELST (IGREATERP (POSITION) (IDIFFERENCE (LINELENGTH) 20)) (\PRINTLABELS))
           (COND ((NLISTP X) (RETURN (PRIN2 X)))
                 ((FIXP (GETHASH X \PARTS)) (RETURN (PRIN1 (CONCAT "{" (GETHASH X \PARTS) "}")))))
           (AND LABELST (SETQ N (\NEWLABEL X)) (TCONC LABELST (CONS (POSITION) N)))
           (PRIN1 "(")
      NEXT (COND ((NULL (SETQ N (\NEWLABEL X))))
                 (LABELST (TCONC LABELST (CONS (POSITION) N)))
                 (T (PRIN1 (CONCAT "*" N "* "))))
           (\PRINTCIRCLE (CAR X))
           (COND ((NULL (SETQ X (CDR X))))
                 ((OR (NLISTP X) (FIXP (GETHASH X \PARTS))) (PRIN1 " . ") (\PRINTCIRCLE X))
                 (T (SPACES 1) (GO NEXT)))
           (PRIN1 ")"))))

(CIRCLMAKER
  (LAMBDA (LIST)
    (* Joins up a list that has labels and references as CIRCLPRINT prints them.)
    (PROG (LABELST REFLST)
          (CIRCLMAKER1 LIST)
          (AND REFLST (ERROR "no label for the reference in" (CAR REFLST)))
          (RETURN LIST))))

(CIRCLMAKER1
  (LAMBDA (LIST)
    (* Adds the labels in LIST to LABELST, and to REFLST the conses that refer to a
       label which has not been seen.)
    (\COLLECTLABELS LIST)
    (SETQ REFLST (SUBSET REFLST (FUNCTION \UNRESOLVEDP)))
    LIST))

(\LABELIN
  (LAMBDA (X LEFT RIGHT)
    (* The number that the atom X has between those two characters.)
    (AND (LITATOM X) (EQ (NTHCHAR X 1) LEFT) (EQ (NTHCHAR X -1) RIGHT) (FIXP (SUBATOM X 2 -2)))))

(\COLLECTLABELS
  (LAMBDA (X)
    (PROG (N)
      NEXT (OR (LISTP X) (RETURN NIL))
           (COND ((AND (SETQ N (\LABELIN (CAR X) '* '*)) (LISTP (CDR X)))
                  (SETQ LABELST (CONS (CONS N (RPLNODE2 X (CDR X))) LABELST))))
           (AND (OR (\LABELIN (CAR X) '{ '}) (\LABELIN (CDR X) '{ '})) (SETQ REFLST (CONS X REFLST)))
           (\COLLECTLABELS (CAR X))
           (SETQ X (CDR X))
           (GO NEXT))))

(\UNRESOLVEDP
  (LAMBDA (X)
    (* Replaces the references in the cons X. True if one is left.)
    (RPLNODE X (OR (CDR (ASSOC (\LABELIN (CAR X) '{ '}) LABELST)) (CAR X))
               (OR (CDR (ASSOC (\LABELIN (CDR X) '{ '}) LABELST)) (CDR X)))
    (OR (\LABELIN (CAR X) '{ '}) (\LABELIN (CDR X) '{ '}))))
)
STOP
