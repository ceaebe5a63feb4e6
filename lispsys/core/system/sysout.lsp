(* Saving the whole Lisp in a file, and going on from one. The monitor puts a new file in the place of the
   old one only when it is closed.)

(GLOBALVARS BEFORESYSOUTFORMS AFTERSYSOUTFORMS SYSOUTFILE SYSOUTDATE HERALDSTRING MAKESYSDATE MAKESYSNAME
            \INTERRUPTS \FRESH \FATAL \BATCH)

(SETQ BEFORESYSOUTFORMS (SETQ AFTERSYSOUTFORMS (SETQ SYSOUTFILE NIL)))
(SETQ BEFOREMAKESYSFORMS NIL)
(SETQ HERALDSTRING "Interlisp-10 (lisp10)")

(* CLOSF: keep the JFN. OPENF: bytes of 36 bits.)
(\CONSTANTS (CO.NRJ 400000Q) (OF.WORDS 440000Q))

(* The codes of an .EXE's two sections, and the last word of its first page.)
(\CONSTANTS (EXE.DIRECTORY 1776Q) (EXE.ENTRYVECTOR 1775Q) (EXE.LASTWORD 777Q))

(DEFINEQ

(\IMAGEJFN
  (LAMBDA (FILE FLAGS ERROR)
    (* A JFN for the file, whose type is EXE unless it has one. To be read, it may also have none.)
    (PROG ((NAME (MKSTRING FILE)) RESULT)
          (SETQ FLAGS (XWD (LOGOR FLAGS GJ.SHT) 0))
          (SETQ RESULT (\JSYS JS.GTJFN FLAGS (COND ((STRPOS "." NAME) NAME) (T (CONCAT NAME ".EXE")))))
          (OR (JSYS.DONE RESULT) (SETQ RESULT (\JSYS JS.GTJFN FLAGS NAME)))
          (OR (JSYS.DONE RESULT) (\GIVEUP ERROR FILE))
          (RETURN (LOGAND (JSYS.AC1 RESULT) 777777Q)))))

(\WRITEIMAGE
  (LAMBDA (FILE)
    (* The name of the file, or a list of it when the file is started.)
    (PROG ((JFN (\IMAGEJFN FILE GJ.FOU ER.WONTOPEN)) NAME RESULT)
          (SETQ NAME (\JFNNAME JFN))
          (SETQ RESULT (\FRAME '\PROTECT (LIST (\FILLIMAGE JFN NAME))))
          (\NOTEUNFINISHED JFN NIL)
          (COND ((EQ (CAR RESULT) '\UNWINDING)
                 (* The new file is abandoned, so that the old one stays.)
                 (OR (JSYS.DONE (\JSYS JS.CLOSF (XWD CZ.ABT JFN))) (\JSYS JS.RLJFN JFN))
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
          (\NOTEUNFINISHED JFN T)
          (COND ((NOT (JSYS.DONE (\JSYS JS.OPENF JFN (XWD OF.WORDS OF.WR))))
                 (\IMAGEFAILED JFN NAME ER.WONTOPEN))
                ((EQ (SETQ RESULT (\SAVEIMAGE JFN)) T) (RETURN T))
                ((OR RESULT (NOT (JSYS.DONE (\JSYS JS.CLOSF JFN)))) (\IMAGEFAILED JFN NAME ER.DISKFULL))))))

(\IMAGEFAILED
  (LAMBDA (JFN NAME ERROR)
    (* The file is abandoned first, since the error may break.)
    (SETQ NAME (CONCAT NAME ": " (ERSTR)))
    (\JSYS JS.CLOSF (XWD (LOGOR CO.NRJ CZ.ABT) JFN))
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
    (MAPC BEFOREMAKESYSFORMS (FUNCTION EVAL))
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
    (* Gives up this Lisp for the one in the file. Open files are closed as by LOGOUT.)
    (PROG ((JFN (\IMAGEJFN FILE GJ.OLD ER.NOTFOUND)))
          (COND ((NOT (\WHOLEIMAGEP JFN)) (\JSYS JS.RLJFN JFN) (\GIVEUP ER.SYSOUT FILE)))
          (MAPC (OPENP) (FUNCTION (LAMBDA (NAME) (AND (OPENP NAME) (NOT (\UNFINISHEDP NAME)) (CLOSEF NAME)))))
          (\CLOSEEVERYFILE)
          (\GETIMAGE JFN))))

(SYSOUTP
  (LAMBDA (FILE)
    (* The full name of the file, if it is a whole image.)
    (PROG ((JFN (NLSETQ (\IMAGEJFN FILE GJ.OLD ER.NOTFOUND))))
          (RETURN (AND JFN (PROG1 (AND (\WHOLEIMAGEP (CAR JFN)) (\JFNNAME (CAR JFN)))
                                  (\JSYS JS.RLJFN (CAR JFN))))))))

(\WHOLEIMAGEP
  (LAMBDA (JFN)
    (* True if the file has an .EXE's directory, with the entry vector after it, and every page: those that
       the last entry names, and as many as a file of ours says at the end of its first.)
    (PROG (HEAD PAGES)
          (OR (JSYS.DONE (\JSYS JS.OPENF JFN (XWD OF.WORDS OF.RD))) (RETURN NIL))
          (SETQ HEAD (\IMAGEWORD JFN 0))
          (SETQ PAGES
                (AND (EQ (LRSH HEAD 18) EXE.DIRECTORY)
                     (IGREATERP (SETQ HEAD (LOGAND HEAD 777Q)) 2)
                     (EQ (LRSH (\IMAGEWORD JFN HEAD) 18) EXE.ENTRYVECTOR)
                     (IMAX (LOGAND (\IMAGEWORD JFN EXE.LASTWORD) 777777Q)
                           (IPLUS (LOGAND (\IMAGEWORD JFN (IDIFFERENCE HEAD 2)) 777777Q)
                                  (LRSH (\IMAGEWORD JFN (SUB1 HEAD)) 27)
                                  1))))
          (RETURN (PROG1 (AND PAGES (JSYS.DONE (\JSYS JS.RIN JFN 0 (SUB1 (ITIMES PAGES 512)))))
                         (\JSYS JS.CLOSF (XWD CO.NRJ JFN)))))))

(\IMAGEWORD
  (LAMBDA (JFN N)
    (PROG ((RESULT (\JSYS JS.RIN JFN 0 N)))
          (RETURN (COND ((JSYS.DONE RESULT) (JSYS.AC2 RESULT)) (T 0))))))

(LOGOUT
  (LAMBDA NIL
    (* Leaves Lisp. Open files are closed; one that MAKEFILE or the compiler has not finished is thrown away.)
    (FRESHLINE T)
    (\EXIT 0)))
)
