(* Interlisp's own part of the help: its first screen, its commands, and its hints for those who know other
   Lisps. The contracts here are the help for what is a macro or CLISP, and so has no definition.)

(* (LET bindings form ...)  Binds each (variable form) of bindings, and evaluates the forms.)
(* (LET* bindings form ...)  LET, with each variable bound before the next form is evaluated.)
(* (PROG* bindings form ...)  PROG, with each variable bound before the next form is evaluated.)
(* (for X in list collect form)  The iterative statement. It goes in, on, from, to or by; is limited by when,
   unless, while or until; and ends in do, collect, join, sum, count, always, never or thereis.)
(* (if test then form ... elseif test then form ... else form ...)  The forms after the first true test.)
(* (fetch field of datum)  That field of a record.)
(* (replace field of datum with value)  Stores the value in that field of a record.)
(* (create record field _ value ...)  A new record. With using, the other fields are those of an old one.)
(* (push place item)  Puts the item on the front of the list in a variable or a field.)
(* (pop place)  Takes the first element off the list in a variable or a field.)
(* (add place number ...)  Adds to what is in a variable or a field.)

(SETQ \WELCOME
      (\STORETEXT "This is Interlisp. Names are in capitals, and ] closes every open list.

  (PLUS 1 2)                      arithmetic has names: TIMES, DIFFERENCE
  (SETQ L '(A B C))               sets a variable; CAR, CDR and CONS
  (DEFINEQ (SQ (X) (TIMES X X]    defines a function; (PP SQ) shows it
  (for X in L collect (LIST X))   loops
  (LOAD 'FOO.LSP)                 reads a file; DIR lists them
  (EDITF SQ)                      edits: P prints, OK leaves

  ? CONS            what a function does
  (APROPOS 'HASH)   the names that contain a word
  ??                what you have typed; UNDO takes the last input back

A prompt of : is a break, inside an error. BT shows the calls; ^ leaves.
Up recalls, ^R searches and Tab completes. ^D stops a program.
^] is the debugger. exit leaves. The manual begins with a primer."))

(MAPC '(? help HELP exit EXIT quit QUIT)
      (FUNCTION (LAMBDA (WORD)
                  (SETQ LISPXMACROS
                        (NCONC1 LISPXMACROS `(,WORD (\HELP.COMMAND ',WORD LISPXLINE) \NOVALUE))))))

(DEFINEQ

(\HINTS
  (LAMBDA (PROMPT)
    (* Called before a prompt on a terminal.)
    (LET ((INPUT (LISTP (CAR (EVENT.INPUT (CAR (HISTORY.EVENTS (LISTP LISPXHISTORY))))))) (ERROR \SHOWNERROR))
      (SETQ \SHOWNERROR NIL)
      (COND ((AND ERROR (OR (\HABITHINT (CADR ERROR)) (\HABITHINT (CAR INPUT)))))
            ((AND (MEMB (CAR INPUT) '(+ - * /)) (LISTP (CDR INPUT)) (NUMBERP (CADR INPUT)))
             (\HABITHINT (CAR INPUT)))
            ((EQ (CAR ERROR) ER.UNBOUND)
             (\HINT ER.UNBOUND "u.b.a. is an unbound atom: a variable with no value."))
            ((MEMB (CAR ERROR) '(ER.UNDEFINED ER.UNDEFINEDFN))
             (\HINT ER.UNDEFINED "u.d.f. is an undefined function. Names are in capitals.")))
      (AND (EQ PROMPT ':) (\HINT ': "this is a break. ^ leaves it, BT shows the calls, ? the commands.")))))

(\HABITHINT
  (LAMBDA (WORD)
    (* True if the word is another Lisp's. Its hint is given, unless it has been.)
    (AND (LITATOM WORD)
         (SELECTQ (COND ((EQ (CHCON1 WORD) CH.SEMICOLON) ';) (T (U-CASE WORD)))
           ((DEFUN DE) (\HINT 'DEFINEQ "Interlisp defines with (DEFINEQ (NAME (ARGUMENTS) BODY))."))
           ((+ - /) (\HINT '+ "Interlisp writes (PLUS 1 2), DIFFERENCE, TIMES and QUOTIENT."))
           ((*) (\HINT '* "(* ...) is a comment in Interlisp. (TIMES 2 3) multiplies."))
           (; (\HINT '; "a semicolon begins no comment in a file. Write (* a comment)."))
           NIL))))
)
STOP
