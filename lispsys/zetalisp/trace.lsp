(* Looking into a program: TRACE and APROPOS. A traced function is defined as a LAMBDA expression
   that calls \ZL.TRACED, and so a new definition ends the tracing.)

(SPECVARS \ZL.TRACEDEPTH)

(SETQ \ZL.TRACEDEPTH 0)

(DEFINEQ

(\ZL.TRACED
  (LAMBDA (NAME DEFINITION ARGS)
    (LET* ((\ZL.TRACEDEPTH (ADD1 \ZL.TRACEDEPTH))
           (VALUES (PROGN (\ZL.TRACELINE "enter" NAME ARGS) (\MVLIST (\ZL.APPLY DEFINITION ARGS)))))
      (\ZL.TRACELINE "exit" NAME VALUES)
      (\VALUES VALUES))))

(\ZL.TRACELINE
  (LAMBDA (EVENT NAME ITEMS)
    (FRESHLINE T)
    (SPACES (ITIMES 2 (IMIN (SUB1 \ZL.TRACEDEPTH) 20)) T)
    (\ZL.FORMAT T "(~D ~A ~S~{ ~S~})~%%" (LIST \ZL.TRACEDEPTH EVENT NAME ITEMS))))

(\ZL.UNTRACED
  (LAMBDA (NAME)
    (* The definition that the tracing of NAME hides, or NIL.)
    (LET ((FORM (CADDR (\ZL.LAMBDAEXPRESSION (LISTP (GETD NAME))))))
      (AND (EQ (CAR (LISTP FORM)) '\ZL.TRACED) (CADR (CADDR FORM))))))

(\ZL.TRACEDNAMES
  (LAMBDA NIL
    (SUBSET (\OBATOMS \DIALECT) (FUNCTION \ZL.UNTRACED))))

(\ZL.TRACE
  (LAMBDA (NAMES)
    (MAPC NAMES (FUNCTION (LAMBDA (NAME)
                            (\ZL.CALLABLE (\ZL.SYMBOL NAME))
                            (AND (\ZL.SPECIALFORMP (\ZL.RESOLVE NAME))
                                 (\ZL.WRONG NAME "a function that can be traced")))))
    (MAPC NAMES (FUNCTION (LAMBDA (NAME)
                            (OR (\ZL.UNTRACED NAME)
                                (\ZL.FSET NAME `(LAMBDA (&REST $$ARGS)
                                                  (\ZL.TRACED ',NAME ',(\ZL.DEFINITION NAME) $$ARGS)))))))
    (OR NAMES (\ZL.TRACEDNAMES))))

(\ZL.UNTRACE
  (LAMBDA (NAMES)
    (SUBSET (OR NAMES (\ZL.TRACEDNAMES))
            (FUNCTION (LAMBDA (NAME)
                        (AND (\ZL.UNTRACED (\ZL.SYMBOL NAME)) (\ZL.FSET NAME (\ZL.UNTRACED NAME))))))))
)

(\ZL.SPECIALFORMS

(#TRACE (&REST NAMES)
  (* Print the arguments and the values of each call of these functions. With none, list those that are
     traced.)
  `(\ZL.TRACE ',NAMES))

(#UNTRACE (&REST NAMES)
  (* End that for these functions, or for all. The value lists those that were traced.)
  `(\ZL.UNTRACE ',NAMES))
)

(\ZL.FUNCTIONS

(#APROPOS (STRING)
  (* The sorted list of the functions and variables that have STRING in their names.)
  (SORT (SUBSET (\OBATOMS \DIALECT)
                (FUNCTION (LAMBDA (SYMBOL)
                            (AND (OR (GETD SYMBOL) (AND (\ZL.VARIABLEP SYMBOL) (\ZL.BOUNDP SYMBOL)))
                                 (\ZL.SEARCH STRING SYMBOL 0 NIL)))))))
)
STOP
