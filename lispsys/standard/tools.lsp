(* Looking into a program: TRACE, PRETTYPRINT and the help.

   A traced function is defined as a LAMBDA expression that calls \SL.TRACED, and so a new definition ends
   the tracing. GETD and REMD give the definition that it hides.)

(GLOBALVARS \LINELENGTH)
(SPECVARS \SL.TRACEDEPTH)

(SETQ \SL.TRACEDEPTH 0)

(DEFINEQ

(#TRACE
  (LAMBDA (U)
    (* (TRACE name ...) or (TRACE list) prints the arguments and the value of each call of those functions.)
    (MAPC (SETQ U (\SL.FUNCTIONNAMES U '#TRACE))
          (FUNCTION (LAMBDA (NAME)
                      (OR (\SL.GETD NAME) (\SL.FAULTAPPLY NAME NIL))
                      (AND (OR (EQ (ARGTYPE NAME) 2) (AND (GETPROP NAME '\FTYPE) (GETPROP NAME '\OPEN)))
                           (\SL.FAIL (LIST NAME "is built in, and cannot be traced"))))))
    (MAPC U (FUNCTION \SL.TRACE))
    U))

(#UNTRACE
  (LAMBDA (U)
    (* Ends the tracing of the functions that are named as for TRACE, or of all. The value lists them.)
    (SUBSET (COND (U (\SL.FUNCTIONNAMES U '#UNTRACE)) (T (\OBATOMS \DIALECT)))
            (FUNCTION (LAMBDA (NAME)
                        (LET ((HIDDEN (GETPROP NAME '\TRACED)))
                          (COND (HIDDEN (REMPROP NAME '\TRACED)
                                        (\SL.INSTALL NAME (CAR HIDDEN) (CDR HIDDEN))
                                        T))))))))

(\SL.FUNCTIONNAMES
  (LAMBDA (ARGS FN)
    (* An argument is the name of a function, or else a form that gives a name or a list of them.)
    (MAPCONC ARGS
             (FUNCTION (LAMBDA (ARG)
                         (COND ((AND (LITATOM ARG) (OR (\SL.GETD ARG) (NOT (BOUNDP ARG)))) (LIST ARG))
                               (T (APPEND (\SL.IDLIST (MKLIST (EVAL ARG)) FN)))))))))

(\SL.TRACE
  (LAMBDA (NAME)
    (* The parameters of the new definition are its own, so that they hide no variable of the program.)
    (LET* ((HIDDEN (\SL.GETD NAME)) (BODY (CDR HIDDEN)) PARAMETERS)
      (FRPTQ (COND ((LISTP BODY) (LENGTH (CADR BODY))) (T (NARGS BODY)))
             (SETQ PARAMETERS (CONS (\NEWATOM "ARG") PARAMETERS)))
      (\SL.INSTALL NAME (CAR HIDDEN) `(LAMBDA ,PARAMETERS (\SL.TRACED ',NAME ',BODY (LIST ,@PARAMETERS))))
      (PUTPROP NAME '\TRACED HIDDEN))))

(\SL.TRACED
  (LAMBDA (NAME BODY ARGS)
    (LET ((\SL.TRACEDEPTH (ADD1 \SL.TRACEDEPTH)))
      (\SL.TRACELINE "Entering " NAME ": " ARGS)
      (CAR (\SL.TRACELINE "Leaving " NAME " = " (LIST (APPLY BODY ARGS)))))))

(\SL.TRACELINE
  (LAMBDA (EVENT NAME JOINT ITEMS)
    (FRESHLINE T)
    (SPACES (ITIMES 2 (IMIN (SUB1 \SL.TRACEDEPTH) 20)) T)
    (PRIN1 EVENT T)
    (PRIN2 NAME T)
    (MAPC ITEMS (FUNCTION (LAMBDA (ITEM)
                            (PRIN1 JOINT T)
                            (PRIN2 ITEM T)
                            (SETQ JOINT ", "))))
    (TERPRI T)
    ITEMS))

(#PRETTYPRINT
  (LAMBDA (U)
    (* Print U on indented lines, so that READ can read it. For the name of an interpreted function, print
       the form that defines it. The value is NIL.)
    (LET ((ENTRY (\SL.GETD U)))
      (AND (LISTP (CDR ENTRY))
           (SETQ U `(,(SELECTQ (CAR ENTRY) (#EXPR '#DE) (#FEXPR '#DF) '#DM) ,U ,@(CDDR ENTRY)))))
    (FRESHLINE)
    (MAPC (\GRIND U (SUB1 \LINELENGTH) '#(DE 2 DF 2 DM 2 LAMBDA 1 PROG 1))
          (FUNCTION (LAMBDA (LINE)
                      (PRIN3 LINE)
                      (TERPRI))))))

(#HELPSYS
  (LAMBDA (NAME)
    (* Print the arguments of a function and what it does; for NIL, how to begin.)
    (HELPSYS NAME)))

(#APROPOS
  (LAMBDA (TEXT)
    (* The sorted list of the functions and variables whose names contain TEXT.)
    (APROPOS TEXT)))

(#DISASSEMBLE
  (LAMBDA (NAME)
    (* Print the instructions of a compiled function.)
    (DISASSEMBLE NAME)))
)
STOP
