(* Printing structures that share parts or are circular, and making them again.

   HPRINT prints an ordinary list, in which a cons that begins with the atom \H
   stands for something else. N is a number that labels a shared part.

      (\H = N . X)         X, which has the label N
      (\H @ . N)           the part with that label
      (\H SHELL . ITEMS)   an array, a hash array or a cell of a declared type
      (\H)                 the atom \H itself

   \PARTS is a hash array. It links each part met once to NIL in a list, a shared
   part to T, and then to its label; or, when reading, a label to its part.)

(SPECVARS \PARTS \LABELS LABELST REFLST)

(DEFINEQ

(\FINDSHARED
  (LAMBDA (X)
    (* Notes in \PARTS every part of X, and which of them are shared.)
    (PROG NIL
      NEXT (COND ((NOT (OR (LISTP X) (STRINGP X) (\SHELLOF X))))
                 ((GETHASH X \PARTS) (PUTHASH X T \PARTS))
                 (T (PUTHASH X '(NIL) \PARTS)
                    (COND ((LISTP X) (\FINDSHARED (CAR X)) (SETQ X (CDR X)) (GO NEXT))
                          ((NOT (STRINGP X)) (MAPC (\CONTENTS X) (FUNCTION \FINDSHARED)))))))))

(\NEWLABEL
  (LAMBDA (X)
    (* A label for X, if it is shared and has none yet.)
    (AND (EQ (GETHASH X \PARTS) T)
         (PUTHASH X (SETQ \LABELS (ADD1 \LABELS)) \PARTS))))

(\FLATFORM
  (LAMBDA (X UNCIRCULAR)
    (* The list that HPRINT prints for X.)
    (PROG ((\PARTS (HASHARRAY)) (\LABELS 0))
          (OR UNCIRCULAR (\FINDSHARED X))
          (RETURN (\FLATTEN X)))))

(\FLATTEN
  (LAMBDA (X)
    (PROG ((N (FIXP (GETHASH X \PARTS))))
          (AND N (RETURN (CONS '\H (CONS '@ N))))
          (SETQ N (\NEWLABEL X))
          (SETQ X (COND ((LISTP X) (CONS (\FLATTEN (CAR X)) (\FLATTEN (CDR X))))
                        ((EQ X '\H) (LIST X))
                        ((\SHELLOF X)
                         (CONS '\H (CONS (\SHELLOF X) (MAPCAR (\CONTENTS X) (FUNCTION \FLATTEN)))))
                        (T X)))
          (RETURN (COND (N (CONS '\H (CONS '= (CONS N X))))
                        (T X))))))

(\REBUILT
  (LAMBDA (FORM)
    (* The structure that such a list stands for.)
    (PROG ((\PARTS (HASHARRAY)))
          (RETURN (\REBUILD FORM)))))

(\REBUILD
  (LAMBDA (FORM N)
    (* A part gets its label N before it is filled, since it may contain itself.)
    (PROG (X)
          (COND ((NLISTP FORM) (SETQ X (COPYALL FORM)))
                ((NEQ (CAR FORM) '\H) (SETQ X (LIST NIL)))
                ((NULL (CDR FORM)) (RETURN '\H))
                ((EQ (CADR FORM) '=) (RETURN (\REBUILD (CDDDR FORM) (CADDR FORM))))
                ((EQ (CADR FORM) '@)
                 (RETURN (OR (GETHASH (CDDR FORM) \PARTS) (ERROR "no part has the label" (CDDR FORM)))))
                (T (SETQ X (\NEWSHELL (CADR FORM)))))
          (AND N (PUTHASH N X \PARTS))
          (RETURN (COND ((NLISTP FORM) X)
                        ((LISTP X) (RPLNODE X (\REBUILD (CAR FORM)) (\REBUILD (CDR FORM))))
                        (T (\FILLSHELL X (MAPCAR (CDDR FORM) (FUNCTION \REBUILD)))))))))

(HPRINT
  (LAMBDA (EXPR FILE UNCIRCULAR)
    (* Prints EXPR so that HREAD makes it again. UNCIRCULAR promises that nothing
       in it is shared.)
    (RESETFORM (PRINTLEVEL 1000 -1)
               (PRINT (\FLATFORM EXPR UNCIRCULAR) FILE FILERDTBL))
    NIL))

(HREAD
  (LAMBDA (FILE)
    (* Reads what HPRINT printed.)
    (\REBUILT (READ FILE FILERDTBL))))

(HCOPYALL
  (LAMBDA (X)
    (* COPYALL for a structure that may be circular. What is shared stays so.)
    (\REBUILT (\FLATFORM X))))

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

(DMPHASH
  (NLAMBDA \VALUE
    (* Prints forms that make again the hash arrays in the variables named.)
    (MAPC \VALUE (FUNCTION \DUMPHASH))))

(\DUMPHASH
  (LAMBDA (NAME)
    (PROG ((TABLE (EVAL NAME)) FORM)
          (SETQ FORM (LIST 'HARRAY (HARRAYSIZE TABLE)))
          (PRINT (LIST 'RPAQ NAME (COND ((LISTP TABLE) (LIST 'CONS FORM (KWOTE (CDR TABLE)))) (T FORM))))
          (MAP (\CONTENTS (\HARRAY TABLE))
               (FUNCTION (LAMBDA (TAIL) (PRINT (LIST 'PUTHASH (KWOTE (CAR TAIL)) (KWOTE (CADR TAIL)) NAME))))
               (FUNCTION CDDR)))))
)
STOP
