(* What a person at a terminal is told that a pipe is not: where in a file an error is, and, once each, what a
   message means. A hint waits for the next prompt, so that it follows all that the error prints.)

(GLOBALVARS \TERMINAL \OPENFILES)

(* The file whose forms are being evaluated; and whether the command line named it, or one that loads it.)
(SETQ \FILEINHAND NIL)
(SETQ \FROMCOMMANDLINE NIL)

(* The last error that was shown, until the next prompt; and the hints that have been given.)
(SETQ \SHOWNERROR NIL)
(SETQ \HINTSGIVEN NIL)

(DEFINEQ

(\SAYWHERE
  (LAMBDA (FN)
    (* Follows the message of an error. FN is the function that is running.)
    (LET ((START (AND (OR \TERMINAL \FROMCOMMANDLINE)
                      (ASSOC \FILEINHAND \OPENFILES)
                      (\FILEPROP \FILEINHAND 'FORM))))
      (COND (START (FRESHLINE T)
                   (PRIN1 (CONCAT "at " (\FILEPLACE \FILEINHAND START) (COND (FN ", in ") (T ""))) T)
                   (AND FN (PRIN2 FN T T))
                   (TERPRI T))))))

(\HINT
  (LAMBDA (KEY TEXT)
    (COND ((NOT (MEMB KEY \HINTSGIVEN))
           (SETQ \HINTSGIVEN (CONS KEY \HINTSGIVEN))
           (\HELP.FILL (CONCAT "Hint: " TEXT) 0)
           T))))
)
STOP
