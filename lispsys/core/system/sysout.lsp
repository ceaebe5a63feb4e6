(* Saving the whole Lisp in a file, and going on from one. The monitor puts a new file in the place of the
   old one only when it is closed.)

(GLOBALVARS BEFORESYSOUTFORMS AFTERSYSOUTFORMS SYSOUTFILE SYSOUTDATE HERALDSTRING MAKESYSDATE MAKESYSNAME
            \INTERRUPTS \FRESH \FATAL \BATCH)

(SETQ BEFORESYSOUTFORMS (SETQ AFTERSYSOUTFORMS (SETQ SYSOUTFILE NIL)))
(SETQ HERALDSTRING "Interlisp-10 (lisp10)")

(DEFINEQ

(\IMAGEJFN
  (LAMBDA (FILE FLAGS ERROR)
    (* A JFN for the file, whose type is EXE unless it has one. To be read, it may also have none.)
    (PROG ((NAME (MKSTRING FILE)) RESULT)
          (SETQ RESULT (\JSYS 20Q (XWD FLAGS 0) (COND ((STRPOS "." NAME) NAME) (T (CONCAT NAME ".EXE")))))
          (OR (CAR RESULT) (SETQ RESULT (\JSYS 20Q (XWD FLAGS 0) NAME)))
          (OR (CAR RESULT) (\GIVEUP ERROR FILE))
          (RETURN (LOGAND (CADR RESULT) 777777Q)))))

(\WRITEIMAGE
  (LAMBDA (FILE)
    (* The name of the file, or a list of it when the file is started.)
    (PROG ((JFN (\IMAGEJFN FILE 400001Q 9)) NAME RESULT)
          (SETQ NAME (\JFNNAME JFN))
          (SETQ RESULT (\FRAME '\PROTECT (LIST (\FILLIMAGE JFN NAME))))
          (COND ((EQ (CAR RESULT) '\UNWINDING)
                 (* The new file is abandoned, so that the old one stays.)
                 (OR (CAR (\JSYS 22Q (XWD 4000Q JFN))) (\JSYS 23Q JFN))
                 (\FINISH RESULT))
                ((CAR RESULT)
                 (SETQ \FATAL (SETQ \BATCH NIL))
                 (MAPC \INTERRUPTS (FUNCTION \ATTACH))
                 (RETURN (LIST NAME))))
          (RETURN NAME))))

(\FILLIMAGE
  (LAMBDA (JFN NAME)
    (* NIL once the file is written and closed, and T when it is started.)
    (PROG (RESULT)
          (COND ((NOT (CAR (\JSYS 21Q JFN (XWD 440000Q 100000Q)))) (\IMAGEFAILED JFN NAME 9))
                ((EQ (SETQ RESULT (\SAVEIMAGE JFN)) T) (RETURN T))
                ((OR RESULT (NOT (CAR (\JSYS 22Q JFN)))) (\IMAGEFAILED JFN NAME 22))))))

(\IMAGEFAILED
  (LAMBDA (JFN NAME ERROR)
    (* The file is abandoned first, since the error may break.)
    (SETQ NAME (CONCAT NAME ": " (ERSTR)))
    (\JSYS 22Q (XWD 404000Q JFN))
    (\GIVEUP ERROR NAME)))

(SYSOUT
  (LAMBDA (FILE)
    (* Saves everything, the computation in progress too. The value is the file's name; when the file is
       started, a list of it.)
    (SETQ SYSOUTFILE (OR FILE SYSOUTFILE 'WORK))
    (SETQ SYSOUTDATE (DATE))
    (MAPC BEFORESYSOUTFORMS (FUNCTION EVAL))
    (COND ((LISTP (SETQ FILE (\WRITEIMAGE SYSOUTFILE)))
           (MAPC AFTERSYSOUTFORMS (FUNCTION EVAL))
           (\OBEYCOMMANDLINE)))
    FILE))

(MAKESYS
  (LAMBDA (FILE NAME)
    (* Saves everything as a system, which starts with its banner at the top level.)
    (SETQ MAKESYSDATE (DATE))
    (SETQ MAKESYSNAME (OR NAME FILE))
    (AND NAME (SETQ HERALDSTRING (MKSTRING NAME)))
    (COND ((LISTP (SETQ FILE (\WRITEIMAGE FILE)))
           (SETQ \FRESH T)
           (RESET)))
    FILE))

(HERALD
  (LAMBDA (STRING)
    (* Sets the banner of the next MAKESYS, and gives the old one.)
    (PROG1 HERALDSTRING (AND STRING (SETQ HERALDSTRING STRING)))))

(SYSIN
  (LAMBDA (FILE)
    (* Gives up this Lisp for the one in the file.)
    (PROG ((JFN (\IMAGEJFN FILE 100001Q 23)))
          (COND ((NOT (\WHOLEIMAGEP JFN)) (\JSYS 23Q JFN) (\GIVEUP 24 FILE)))
          (CLOSEALL)
          (\GETIMAGE JFN))))

(SYSOUTP
  (LAMBDA (FILE)
    (* The full name of the file, if it is a whole image.)
    (PROG ((JFN (NLSETQ (\IMAGEJFN FILE 100001Q 23))))
          (RETURN (AND JFN (PROG1 (AND (\WHOLEIMAGEP (CAR JFN)) (\JFNNAME (CAR JFN)))
                                  (\JSYS 23Q (CAR JFN))))))))

(\WHOLEIMAGEP
  (LAMBDA (JFN)
    (* True if the file has an .EXE's directory, with the entry vector after it, and every page: those that
       the last entry names, and as many as a file of ours says at the end of its first.)
    (PROG (HEAD PAGES)
          (OR (CAR (\JSYS 21Q JFN (XWD 440000Q 200000Q))) (RETURN NIL))
          (SETQ HEAD (\IMAGEWORD JFN 0))
          (SETQ PAGES
                (AND (EQ (LRSH HEAD 18) 1776Q)
                     (IGREATERP (SETQ HEAD (LOGAND HEAD 777Q)) 2)
                     (EQ (LRSH (\IMAGEWORD JFN HEAD) 18) 1775Q)
                     (IMAX (LOGAND (\IMAGEWORD JFN 777Q) 777777Q)
                           (IPLUS (LOGAND (\IMAGEWORD JFN (IDIFFERENCE HEAD 2)) 777777Q)
                                  (LRSH (\IMAGEWORD JFN (SUB1 HEAD)) 27)
                                  1))))
          (RETURN (PROG1 (AND PAGES (CAR (\JSYS 54Q JFN 0 (SUB1 (ITIMES PAGES 512)))))
                         (\JSYS 22Q (XWD 400000Q JFN)))))))

(\IMAGEWORD
  (LAMBDA (JFN N)
    (PROG ((RESULT (\JSYS 54Q JFN 0 N)))
          (RETURN (COND ((CAR RESULT) (CADDR RESULT)) (T 0))))))

(LOGOUT
  (LAMBDA NIL
    (* Leaves Lisp.)
    (FRESHLINE T)
    (\EXIT 0)))
)
