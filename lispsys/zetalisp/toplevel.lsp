(* The top level, loading files, and saving the whole Lisp.)

(GLOBALVARS HERALDSTRING ARGLIMIT \ZL.LOCATIVETYPE \LINELENGTH \NILPARTS)

(\ZL.VARIABLES (#* NIL) (#+ NIL))

(SETQ \WELCOME
      (\STORETEXT "This is Zetalisp's evaluator. Numbers are octal: 10. is ten.

  (+ 1 2)                        arithmetic; division is //
  (setq l '(a b c))              sets a variable; car, cdr and cons
  (defun sq (x) (* x x))         defines a function
  (loop for x in l collect x)    loops
  (load %"foo.lisp%")              reads a file

  ? cons             what a function does
  (apropos 'array)   the names that contain a word

Up recalls, ^R searches and Tab completes. ^D stops a program.
^] is the debugger. exit leaves."))

(DEFINEQ

(\ZL.BANNER
  (LAMBDA NIL
    (PRIN1 (CONCAT HERALDSTRING ".  Numbers are octal.  (quit) leaves; ^] is the debugger.") T)
    (TERPRI T)))

(\ZL.ONEINPUT
  (LAMBDA NIL
    (FRESHLINE T)
    (PRIN1 "> " T)
    (LET ((FORM (\ZL.READFORM T)))
      (OR (\DIALECT.HELPED FORM) (\ZL.EVALPRINT FORM)))))

(\ZL.READFORM
  (LAMBDA (FILE)
    (\ZL.ORATEND (\ZL.READ FILE) NIL NIL)))

(\ZL.EVALPRINT
  (LAMBDA (FORM)
    (* Print each value on a line. Afterwards + is the form, and * its first value.)
    (SETQ \ZL.EXPANSIONS NIL)
    (LET ((VALUES (\MVLIST (COND (#EVALHOOK (\ZL.OFFER FORM)) (T (EVAL FORM))))))
      (SETQ #+ FORM)
      (SETQ #* (CAR VALUES))
      (FRESHLINE T)
      (MAPC VALUES (FUNCTION (LAMBDA (VALUE) (PRINT VALUE T)))))))

(\ZL.OBEYCOMMANDLINE
  (LAMBDA NIL
    (\COMMANDLINE '\ZL.LOAD '\ZL.READFORM '\ZL.EVALPRINT)))

(\ZL.LOAD
  (LAMBDA (FILE \ZL.COMPILEDEFUNS)
    (SETQ FILE (\ZL.STRING FILE))
    (\WITHINPUT (COND ((AND (NOT (INFILEP FILE)) (INFILEP (CONCAT FILE ".LISP"))) (CONCAT FILE ".LISP"))
                      (T FILE))
                (FUNCTION (LAMBDA (NAME IGNORED)
                            (LET ((RADIX (\ZL.FILERADIX NAME)))
                              (COND (RADIX (LET ((#IBASE RADIX) (#BASE RADIX)) (\ZL.LOADFORMS NAME)))
                                    (T (\ZL.LOADFORMS NAME)))))))))

(\ZL.LOADFORMS
  (LAMBDA (FILE)
    (PROG ((\FILEINHAND FILE) NEXT)
      NEXT (OR (SETQ NEXT (\ZL.READ FILE)) (RETURN (MKSTRING FILE)))
          (SETQ \ZL.EXPANSIONS NIL)
          (EVAL (CAR NEXT))
          (GO NEXT))))

(\ZL.FILERADIX
  (LAMBDA (FILE)
    (* The radix that the attribute list at the start of a file gives, as in -*- Mode: Lisp; Base: 10 -*-)
    (LET* ((TEXT (U-CASE (\FILETEXT FILE 0 200)))
           (START (STRPOS "-*-" TEXT NIL NIL NIL T))
           (END (AND START (STRPOS "-*-" TEXT START)))
           (PLACE (AND END (STRPOS "BASE:" TEXT START NIL NIL T))))
      (AND PLACE (ILESSP PLACE END)
           (LET ((#IBASE 10)) (SMALLP (CAR (\ZL.READ (SUBSTRING TEXT PLACE (SUB1 END))))))))))

(\ZL.SETUP
  (LAMBDA NIL
    (* No line is broken and no list cut short. Only symbols, numbers, strings and lists can be evaluated.)
    (SETQ \CARLEVEL (SETQ \LINELENGTH 16383))
    (SETQ ARGLIMIT NIL)
    (SETQ \NILPARTS T)
    (MAPC (LIST \ZL.PRIMITIVETYPE \ZL.CLOSURETYPE \ZL.PACKAGETYPE \ZL.TABLETYPE \ZL.STREAMTYPE \ARRAYTYPE
                \ZL.LOCATIVETYPE (\TYPENUMBER (GETD '#CAR)) (\TYPENUMBER (GETD '#FORMAT)))
          (FUNCTION (LAMBDA (TYPE) (\TYPEEVAL TYPE '\ZL.NOTAFORM))))))
)

(\ZL.FUNCTIONS

((#LOAD #READFILE) (FILE)
  (* Evaluate the forms of a file, whose type may be left out if it is LISP. The value is its full name.)
  (\ZL.LOAD FILE NIL))

(#QC-FILE-LOAD (FILE)
  (* The same, compiling each function and macro as it is defined.)
  (\ZL.LOAD FILE T))

((#SYSOUT #DISK-SAVE) (FILE)
  (* Save the whole Lisp in a file. The value is the file's name; when the file is started, a list of it.)
  (SETQ FILE (SYSOUT (\ZL.STRING FILE)))
  (COND ((LISTP FILE) (LIST (MKSTRING (CAR FILE)))) (T (MKSTRING FILE))))

(#GC ()
  (* Collect garbage. The value is the number of free words.)
  (RECLAIM)
  (\FREEWORDS))

(#RUNTIME ()
  (* The microseconds spent computing.)
  (TIMES (CLOCK 2) 1000))

(#HELPSYS (&OPTIONAL NAME)
  (* Print the arguments of a function and what it does; with no name, how to begin.)
  (HELPSYS NAME))

(#DISASSEMBLE (NAME)
  (* Print the instructions of a compiled function.)
  (DISASSEMBLE NAME))

((#QUIT #LOGOUT) ()
  (* Leave Lisp.)
  (LOGOUT))
)
STOP
