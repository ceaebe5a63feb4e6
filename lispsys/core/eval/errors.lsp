(* Errors. The last one is a list (number culprit). It is offered to ERRORTYPELST; then, if the break
   package is there and wants it, there is a break; else the message is printed and the newest ERRORSET gives
   NIL.)

(GLOBALVARS \SHOWNERROR NLSETQGAG \ERRORN \ERRORTEXTS \BATCH)
(SPECVARS ERRORTYPELST ERRORMESS ERRORPOS BREAKCHK PRINTMSG \ERRORFLAG \EVALHOOK \MESSAGEDEPTH)

(SETQ \ERRORN (LIST ER.ERROR (CONS)))
(SETQ ERRORTYPELST NIL)
(SETQ NLSETQGAG T)

(* How many messages are being printed, each for an error in printing the one before.)
(SETQ \MESSAGEDEPTH 0)
(\CONSTANTS (MESSAGEDEPTH.STUCK 3))

(* A long job binds this to a list of words, or forms for them, that say where it is. They follow the message
   of an error.)
(SETQ \ERRORPLACE NIL)

(* One string takes less room than a list of them.)
(SETQ \ERRORTEXTS
      (CONCAT
        "/0 SYSTEM ERROR/1 UNDEFINED FUNCTION/2 STACK OVERFLOW/3 ILLEGAL RETURN/4 ARG NOT LIST/5 UNUSED"
        "/6 ATTEMPT TO SET NIL OR T/7 ATTEMPT TO RPLAC NIL/8 UNDEFINED OR ILLEGAL GO/9 FILE WON'T OPEN"
        "/10 NON-NUMERIC ARG/11 ATOM TOO LONG/12 ATOM HASH TABLE FULL/13 FILE NOT OPEN/14 ARG NOT LITATOM"
        "/15 TOO MANY FILES OPEN/16 END OF FILE/17 ERROR/18 BREAK/19 ILLEGAL STACK ARG/20 FAULT IN EVAL"
        "/21 ARRAYS FULL/22 FILE SYSTEM RESOURCES EXCEEDED/23 FILE NOT FOUND/24 BAD SYSOUT FILE"
        "/25 UNUSUAL CDR ARG LIST/26 HASH TABLE FULL/27 ILLEGAL ARG/28 ARG NOT ARRAY"
        "/29 ILLEGAL OR IMPOSSIBLE BLOCK/30 STACK PTR HAS BEEN RELEASED/31 STORAGE FULL"
        "/32 ATTEMPT TO USE ITEM OF INCORRECT TYPE/33 ILLEGAL DATA TYPE NUMBER/34 DATA TYPES FULL"
        "/35 ATTEMPT TO BIND NIL OR T/36 TOO MANY USER INTERRUPT CHARACTERS/37 READ-MACRO CONTEXT ERROR"
        "/38 ILLEGAL READTABLE/39 ILLEGAL TERMINAL TABLE/40 SWAPBLOCK TOO BIG FOR BUFFER"
        "/41 PROTECTION VIOLATION/42 BAD FILE NAME/43 USER BREAK/44 UNBOUND ATOM/45 UNDEFINED CAR OF FORM"
        "/46 UNDEFINED FUNCTION/47 TOO MANY ARGUMENTS/"))

(DEFINEQ

(ERRORSTRING
  (LAMBDA (N)
    (* The message of error N, as a new string.)
    (PROG ((START (AND (SMALLP N) (STRPOS (CONCAT "/" N " ") \ERRORTEXTS NIL NIL NIL T))))
          (RETURN (AND START (CONCAT (SUBSTRING \ERRORTEXTS START (SUB1 (STRPOS "/" \ERRORTEXTS START)))))))))

(ERRORN
  (LAMBDA NIL
    (* The last error: its number and its culprit.)
    (COND ((AND (MEMB (CAR \ERRORN) '(ER.RETURN ER.LONGATOM ER.EOF)) (NULL (CADR \ERRORN)))
           (LIST (CAR \ERRORN)))
          (T (APPEND \ERRORN)))))

(SETERRORN
  (LAMBDA (NUM MESS)
    (* Makes that the last error.)
    (SETQ \ERRORN (LIST NUM MESS))
    NIL))

(ERRORMESS
  (LAMBDA (U)
    (* Prints the message of an error as ERRORN gives it.)
    (OR U (SETQ U \ERRORN))
    (COND ((AND (EQ (CAR U) ER.ERROR) (LISTP (CADR U))) (ERRORMESS1 (CAADR U) (CDADR U)))
          (T (\MESSAGE 'PRIN1 (OR (ERRORSTRING (CAR U)) "ERROR"))
             (\MESSAGE 'TERPRI)
             (\MESSAGE 'PRINT (CADR U))))))

(ERRORMESS1
  (LAMBDA (MESS1 MESS2 MESS3)
    (* Prints the two messages as ERROR does, or MESS3 if both are NIL.)
    (COND ((OR MESS1 MESS2)
           (\MESSAGE 'PRIN1 MESS1)
           (COND ((OR (ATOM MESS1) (STRINGP MESS2)) (\MESSAGE 'PRIN1 " "))
                 (T (\MESSAGE 'TERPRI)))
           (\MESSAGE (COND ((STRINGP MESS2) 'PRIN1) (T 'PRIN2)) MESS2))
          (T (\MESSAGE 'PRIN1 (OR MESS3 "ERROR"))))
    (\MESSAGE 'TERPRI)))

(\MESSAGE
  (LAMBDA (PRINTER X)
    (* The history package redefines this, to keep what is printed with the event.)
    (COND ((EQ PRINTER 'TERPRI) (TERPRI T)) (T (APPLY* PRINTER X T T)))))

(\PRINTERROR
  (LAMBDA (ERROR)
    (PROG ((\MESSAGEDEPTH (ADD1 \MESSAGEDEPTH)))
          (AND (EQ \MESSAGEDEPTH MESSAGEDEPTH.STUCK) (GETD '\UNADVISESYSTEM)
               (APPLY* '\UNADVISESYSTEM "No message could be printed"))
          (FRESHLINE T)
          (SELECTQ (CAR ERROR)
            ((ER.UNBOUND ER.UNDEFINED ER.UNDEFINEDFN)
             (\MESSAGE 'PRIN1 (COND ((EQ (CAR ERROR) ER.UNBOUND) "u.b.a.") (T "u.d.f.")))
             (\MESSAGE 'TERPRI)
             (\MESSAGE 'PRINT (CADR ERROR)))
            (ERRORMESS ERROR)))
    (\NOTESHOWN ERROR)))

(\NOTESHOWN
  (LAMBDA (ERROR)
    (* The message of an error has been printed. Says where it happened.)
    (SETQ \SHOWNERROR ERROR)
    (COND (\ERRORPLACE (MAPC \ERRORPLACE (FUNCTION (LAMBDA (WORDS)
                                                     (\MESSAGE 'PRIN1 (COND ((LISTP WORDS) (EVAL WORDS))
                                                                            (T WORDS))))))
                       (\MESSAGE 'TERPRI))
          ((AND (NEQ (CAR ERROR) ER.EOF) (GETD '\SAYWHERE)) (\SAYWHERE (\RUNNINGFUNCTION))))))

(ERROR
  (LAMBDA (MESS1 MESS2 NOBREAK)
    (* Signals an error with these messages. With NOBREAK, it prints them and unwinds at once.)
    (COND (NOBREAK (SETERRORN ER.ERROR (CONS MESS1 MESS2))
                   (AND \ERRORFLAG (\PRINTERROR \ERRORN))
                   (ERROR!))
          (T (\SIGNAL (LIST ER.ERROR (CONS MESS1 MESS2)))))))

(\GIVEUP
  (LAMBDA (NUMBER CULPRIT)
    (* Signals an error for which no handler can give a replacement.)
    (\ERROR NUMBER CULPRIT)
    (ERROR!)))

(ERRORX
  (LAMBDA (ERXM)
    (* Signals the error (number culprit), or the last one again.)
    (\SIGNAL (OR ERXM \ERRORN))))

(\SIGNAL
  (LAMBDA (ERRORMESS \FORM)
    (* FORM is what a break is to evaluate again, for an unbound atom or an undefined function.)
    (PROG ((\EVALHOOK NIL) BREAKCHK (PRINTMSG (OR \ERRORFLAG (NOT NLSETQGAG))) ERRORPOS \VALUE
           (\ENTRY (ASSOC (CAR ERRORMESS) ERRORTYPELST)))
          (SETQ \ERRORN ERRORMESS)
          (SETQ BREAKCHK (AND (NOT \BATCH) (GETD 'BREAKCHECK) (BREAKCHECK NIL (CAR ERRORMESS))))
          (COND ((AND \ENTRY (SETQ \VALUE (\RUNHANDLER (CDR \ENTRY))))
                 (RETURN \VALUE))
                (BREAKCHK (RETURN (\ERRORBREAK ERRORMESS \FORM)))
                (PRINTMSG (\PRINTERROR ERRORMESS)))
          (SETQ \ERRORN ERRORMESS)
          (ERROR!))))

(\ERRORFORM
  (LAMBDA NIL
    (* The innermost form that the interpreter is evaluating.)
    (LISTP (CADAR (\BLIPS 1)))))

(\ERRORFUNCTION
  (LAMBDA NIL
    (* A SUBR has no frame, nor has most of the library, so the interpreter is asked what it called.)
    (PROG ((FN (CAR (\ERRORFORM))))
          (RETURN (COND ((AND FN (LITATOM FN)) FN) (T 'ERRORX))))))

(\RUNHANDLER
  (LAMBDA (\FORMS)
    (* A handler runs in a frame named for the function that failed. But that must not hide the function's
       own frame, if it is compiled and has one.)
    (PROG ((\FN (\ERRORFUNCTION)))
          (RETURN (COND ((AND (\FRAMEP \FN) (EQ (\BLIPCOUNT \FN) 0)) (\TRYERRORTYPE \FORMS \FN))
                        (T (\FRAME \FN (\TRYERRORTYPE \FORMS NIL))))))))

(\TRYERRORTYPE
  (LAMBDA (\FORMS \FN)
    (* A stack pointer copies the stack, for which there may be no room.)
    (OR (MEMB (CAR ERRORMESS) '(ER.STACK ER.FULL))
        (SETQ ERRORPOS (COND (\FN (STKPOS \FN)) (T (\NEWPOINTER (\CAPTURE))))))
    (APPLY 'PROGN \FORMS)))

(\UNWINDING
  (LAMBDA (RESULT)
    (* Why a \PROTECT frame gave this: ERROR, RESET, or NIL for any ordinary way out.)
    (AND (EQ (CAR RESULT) '\UNWINDING)
         (COND ((IEQP (\ADDRESS (CADDR RESULT)) (GETPROP 'TOPLOOP 'COREVAL)) 'RESET)
               ((IEQP (\ADDRESS (CADDR RESULT)) (GETPROP 'ERROREND 'COREVAL)) 'ERROR)))))

(ERSETQ
  (NLAMBDA \FORMS
    (* The list of the form's value, or NIL after an error, whose message is printed.)
    (ERRORSET (COND ((CDR \FORMS) (CONS 'PROGN \FORMS)) (T (CAR \FORMS))) T)))

(NLSETQ
  (NLAMBDA \FORMS
    (* The same, and no message.)
    (ERRORSET (COND ((CDR \FORMS) (CONS 'PROGN \FORMS)) (T (CAR \FORMS))) NIL)))

(XNLSETQ
  (NLAMBDA (\FORM)
    (* NLSETQ, under the name that some programs use.)
    (ERRORSET \FORM NIL)))

(HELP
  (LAMBDA (MESS1 MESS2)
    (* Prints the messages and breaks.)
    (FRESHLINE T)
    (ERRORMESS1 MESS1 MESS2 "Help!")
    (COND ((AND (NOT \BATCH) (GETD '\BREAK)) (\BREAK '(ERROR "??" "" T) 'HELP))
          (T (ERROR!)))))

(SHOULDNT
  (LAMBDA (MESS)
    (* For a place that a program should never reach.)
    (HELP (OR MESS "Shouldn't happen!") "")))
)

(* Last, since from here on the kernel's errors come to the functions above.)
(DEFINEQ

(\ERROR
  (LAMBDA (NUMBER CULPRIT)
    (\SIGNAL (LIST NUMBER CULPRIT))))
)
