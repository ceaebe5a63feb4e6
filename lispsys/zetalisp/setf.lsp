(* SETF and the macros that change a place, and DEFSTRUCT. As on the Lisp Machine, a macro that both reads
   and writes a place evaluates the parts of the place each time.)

(GLOBALVARS \ZL.SETTERS \ZL.STRUCTURES)
(\NOSWAPFNS \ZL.SETCAR \ZL.SETCDR)

(* For each accessor, a function that takes its arguments and then the new value, and gives that value.)
(SETQ \ZL.SETTERS '((\CAR . \ZL.SETCAR) (\CDR . \ZL.SETCDR) (\AREF . \ASET) (#GET . \ZL.PUT)
                    (#SYMEVAL . #SET) (#FSYMEVAL . \ZL.FSET) (#FDEFINITION . \ZL.FSET) (#PLIST . \ZL.SETPLIST)
                    (#GETHASH . \ZL.PUTHASH) (#ARG . \ZL.SETARG) (#ARRAY-LEADER . \ZL.SETLEADER)
                    (#SYMEVAL-IN-CLOSURE . #SET-IN-CLOSURE) (#CONTENTS . \ZL.SETCELL)))

(* The name of each named structure, and those of its slots, for DESCRIBE.)
(SETQ \ZL.STRUCTURES NIL)

(DEFINEQ

(\ZL.SETCAR
  (LAMBDA (CONS X)
    (FRPLACA (OR (LISTP CONS) (\ZL.WRONG CONS "a cons")) X)
    X))

(\ZL.SETCDR
  (LAMBDA (CONS X)
    (FRPLACD (OR (LISTP CONS) (\ZL.WRONG CONS "a cons")) X)
    X))

(\ZL.SETF
  (LAMBDA (PLACE VALUE)
    (* The form that stores VALUE in a place. An accessor that compiles open is taken apart by its template.)
    (PROG ((FORM PLACE) NEW)
      NEXT (COND ((LITATOM FORM) (RETURN `(#SETQ ,FORM ,VALUE)))
                 ((NLISTP FORM))
                 ((SETQ NEW (\ZL.MACROEXPAND1 FORM)) (SETQ FORM (CAR NEW)) (GO NEXT))
                 ((SETQ NEW (ASSOC (CAR FORM) \ZL.SETTERS)) (RETURN `(,(CDR NEW) ,@(CDR FORM) ,VALUE)))
                 ((AND (LISTP (SETQ NEW (GETHASH (CAR FORM) \ZL.OPENS))) (SETQ NEW (\ZL.OPENCALL FORM NEW)))
                  (SETQ FORM (CAR NEW))
                  (GO NEXT))
                 ((SETQ NEW (GETPROP (CAR FORM) '#:SETF-TEMPLATE))
                  (SETQ FORM (\MACRO.SUBSTITUTE (\MACRO.PAIRS (CAR NEW) (CDR FORM)) (CADR NEW)))
                  (GO NEXT)))
          (RETURN (SELECTQ (CAR FORM)
                    (#AREF `(#ASET ,VALUE ,@(CDR FORM)))
                    (#FILL-POINTER `(\ZL.SETLEADER ,(CADR FORM) 0 ,VALUE))
                    (#LDB (\ZL.SETF (CADDR FORM) `(#DPB ,VALUE ,@(CDR FORM))))
                    (\ZL.WRONG PLACE "a place that setf can change"))))))

(\ZL.NAMEOF
  (LAMBDA (A B C)
    (\DIALECT.INTERN (CONCAT A B (OR C "")))))

(\ZL.STRUCTOPTION
  (LAMBDA (OPTIONS KEY DEFAULT)
    (* The value of an option of DEFSTRUCT: NIL if it is not there, and DEFAULT if it has no value.)
    (COND ((CDR (ASSOC KEY OPTIONS)) (CADR (ASSOC KEY OPTIONS)))
          ((OR (ASSOC KEY OPTIONS) (MEMB KEY OPTIONS)) DEFAULT))))

(\ZL.CONSTRUCT
  (LAMBDA (FORM NAME SLOTS LISTP)
    (* The expansion of a call of a constructor. Its arguments are slot names or their keywords, each with a
       form.)
    (LET ((GIVEN (MAPCAR (\ZL.PAIRS FORM)
                         (FUNCTION (LAMBDA (PAIR)
                                     (CONS (\ZL.KEYWORD (\ZL.SYMBOL (OR (CADAR PAIR) (CAR PAIR))))
                                           (CDR PAIR))))))
          (KEYS (MAPCAR SLOTS (FUNCTION (LAMBDA (SLOT) (\ZL.KEYWORD (\BINDING.NAME SLOT)))))))
      (MAPC GIVEN (FUNCTION (LAMBDA (PAIR) (OR (MEMB (CAR PAIR) KEYS)
                                               (\ZL.FAIL "~S has no slot ~S." (CAR FORM) (CAR PAIR))))))
      (SETQ FORM (CONS '#LIST (MAP2CAR KEYS SLOTS
                                       (FUNCTION (LAMBDA (KEY SLOT) (CADR (OR (ASSOC KEY GIVEN) SLOT)))))))
      (COND (LISTP FORM)
            (T `(\ZL.FILLARRAY (\ZL.NEWARRAY '(,(LENGTH SLOTS)) '#ART-Q NIL ',NAME) ,FORM))))))

(\ZL.DEFSTRUCT
  (LAMBDA (NAME OPTIONS SLOTS)
    (MAPC OPTIONS (FUNCTION (LAMBDA (OPTION)
                              (OR (MEMB (\BINDING.NAME OPTION) '#(:TYPE :LIST :ARRAY :NAMED :NAMED-ARRAY
                                                                  :CONC-NAME :CONSTRUCTOR :PREDICATE))
                                  (\ZL.WRONG OPTION "an option of this defstruct")))))
    (LET* ((TYPE (\ZL.STRUCTOPTION OPTIONS '#:TYPE NIL))
           (LISTP (OR (EQ TYPE '#:LIST) (MEMB '#:LIST OPTIONS)))
           (PREDICATE (\ZL.STRUCTOPTION OPTIONS '#:PREDICATE (\ZL.NAMEOF NAME "-P")))
           (NAMED (OR PREDICATE (EQ TYPE '#:NAMED-ARRAY) (INTERSECTION '#(:NAMED :NAMED-ARRAY) OPTIONS)))
           (PREFIX (OR (\ZL.STRUCTOPTION OPTIONS '#:CONC-NAME (CONCAT NAME "-")) ""))
           (I -1))
      (AND LISTP NAMED (\ZL.FAIL "The structure ~S cannot be both a list and named." NAME))
      (MAPC SLOTS (FUNCTION (LAMBDA (SLOT)
                              (SETQ I (ADD1 I))
                              (\ZL.DEFSUBST (\ZL.NAMEOF PREFIX (\ZL.SYMBOL (\BINDING.NAME SLOT))) '(STRUCTURE)
                                            (LIST (COND (LISTP `(#NTH ,I STRUCTURE))
                                                        (T `(\AREF STRUCTURE ,I))))))))
      (AND NAMED (SETQ \ZL.STRUCTURES
                       (CONS (CONS NAME (MAPCAR SLOTS (FUNCTION \BINDING.NAME))) \ZL.STRUCTURES)))
      (AND PREDICATE (\ZL.DEFUN PREDICATE '(X) `((EQ (\ZL.STRUCTURENAME X) ',NAME)) NIL))
      (\ZL.DEFUN (OR (\ZL.STRUCTOPTION OPTIONS '#:CONSTRUCTOR NIL) (\ZL.NAMEOF "MAKE-" NAME))
                 '(FORM) `((\ZL.CONSTRUCT FORM ',(AND NAMED NAME) ',SLOTS ',LISTP)) T)
      NAME)))

(\ZL.DEFSUBST
  (LAMBDA (NAME LL BODY)
    (\ZL.DEFUN NAME LL BODY NIL)
    (AND (\ZL.PLAINP LL) (NULL (CDR BODY)) (\ZL.PUT NAME '#:SETF-TEMPLATE (CONS LL BODY)))
    NAME))
)

(\ZL.SPECIALFORMS

(#DEFSUBST (NAME LL &BODY BODY)
  (* Define a function that is a place for SETF, if its one form is.)
  `(\ZL.DEFSUBST ',NAME ',LL ',BODY))

(#DEFSTRUCT (HEADING &REST SLOTS)
  (* Define an accessor for each slot, and the macro MAKE-name. A slot is a name, or (name default).
     The heading is a name, or (name option ...).)
  `(\ZL.DEFSTRUCT ',(\ZL.SYMBOL (\BINDING.NAME HEADING)) ',(CDR (LISTP HEADING)) ',SLOTS))
)

(\ZL.MACROS

(#SETF (&REST PAIRS)
  (* Store each value in its place, and give the last.)
  (LET ((FORMS (MAPCAR (\ZL.PAIRS FORM) (FUNCTION (LAMBDA (PAIR) (\ZL.SETF (CAR PAIR) (CADR PAIR)))))))
    (COND ((CDR FORMS) (CONS '#PROGN FORMS)) (T (CAR FORMS)))))

(#PUSH (ITEM PLACE)
  (* Put an item at the front of the list in a place.)
  (\ZL.SETF PLACE `(#CONS ,ITEM ,PLACE)))

(#PUSHNEW (ITEM PLACE)
  (* The same, unless it is there already by EQ.)
  `((LAMBDA ($$NEW) (#IF (#MEMQ $$NEW ,PLACE) ,PLACE ,(\ZL.SETF PLACE `(#CONS $$NEW ,PLACE)))) ,ITEM))

(#POP (PLACE &OPTIONAL INTO)
  (* Take the first item off, and give it; INTO is a place to store it in.)
  `(#PROG1 ,(COND (INTO (\ZL.SETF INTO `(#CAR ,PLACE))) (T `(#CAR ,PLACE))) ,(\ZL.SETF PLACE `(#CDR ,PLACE))))

(#INCF (PLACE &OPTIONAL (AMOUNT 1))
  (* Add to the number in a place.)
  (\ZL.SETF PLACE `(#+ ,PLACE ,AMOUNT)))

(#DECF (PLACE &OPTIONAL (AMOUNT 1))
  (* Take from it.)
  (\ZL.SETF PLACE `(#- ,PLACE ,AMOUNT)))

(#SWAPF (FIRST SECOND)
  (* Exchange the contents of two places.)
  (\ZL.SETF FIRST `(#PROG1 ,SECOND ,(\ZL.SETF SECOND FIRST))))
)
STOP
