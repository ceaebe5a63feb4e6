(* The greeting: the banner, and the files with which a site and a user set the system up. The connected
   directory may be anybody's, so its INIT.LISP is loaded only when GREET is called for.)

(GLOBALVARS EDITCHARACTERS)
(SPECVARS \STARTING PRETTYHEADER)

(SETQ \STARTING NIL)
(SETQ PREGREETFORMS NIL)
(SETQ POSTGREETFORMS NIL)
(SETQ GREETDATES NIL)
(SETQ EDITCHARACTERS NIL)
(SETQ GREETFILE 'INIT)
(SETQ GREETEXT 'LISP)
(SETQ GREETDIRECTORY NIL)

(DEFINEQ

(\FIRSTGREET
  (LAMBDA NIL
    (LET ((\STARTING T))
      (\BANNER)
      (LISPXEVAL '(GREET)))))

(GREET
  (LAMBDA (NAME)
    (* Evaluates PREGREETFORMS, loads the site's file and that of the user NAME, and evaluates POSTGREETFORMS.
       An error in one of them is reported, and the rest go on.)
    (SETQ DISPLAYTERMFLG (DISPLAYTERMP))
    (SETQ TTYLINELENGTH (LINELENGTH))
    (LET ((SITE (GREETFILENAME T)) (OWN (GREETFILENAME NAME)) (PRETTYHEADER NIL))
      (MAPC (APPEND PREGREETFORMS
                    (AND SITE `((LOAD ',SITE 'SYSLOAD)))
                    (AND OWN (NEQ OWN SITE) `((LOAD ',OWN))))
            (FUNCTION \GREETSTEP))
      (AND (OR SITE OWN) (GETD 'SETINITIALS) (\GREETSTEP '(SETINITIALS)))
      (AND EDITCHARACTERS (\GREETSTEP '(APPLY 'SETTERMCHARS EDITCHARACTERS)))
      (MAPC POSTGREETFORMS (FUNCTION \GREETSTEP)))
    (LET ((TODAY (SASSOC (U-CASE (SUBSTRING (DATE) 1 6)) GREETDATES)))
      (AND TODAY (PRINTOUT T (CDR TODAY) "." T)))
    T))

(\GREETSTEP
  (LAMBDA (FORM)
    (RESETLST (ERRORSET FORM T))))

(GREETFILENAME
  (LAMBDA (USER)
    (* The file that GREET loads, or NIL. For T it is the site's, <LISP>INIT.LISP. A user's is in the
       directory of that name; your own in GREETDIRECTORY or <HOME>, or else in the connected directory.)
    (LET* ((NAME (PACKFILENAME 'NAME GREETFILE 'EXTENSION GREETEXT)) (HERE (INFILEP NAME)) FILE)
      (COND ((EQ USER T)
             (* An image's own folder is <LISP>, and that may be the connected directory too.)
             (AND (SETQ FILE (\FILEIN 'LISP NAME))
                  (NOT (AND \STARTING HERE
                            (EQP (GETFILEINFO FILE 'LENGTH) (GETFILEINFO HERE 'LENGTH))
                            (EQP (GETFILEINFO FILE 'IWRITEDATE) (GETFILEINFO HERE 'IWRITEDATE))))
                  FILE))
            ((AND USER (NEQ (MKATOM USER) (USERNAME NIL T))) (\FILEIN USER NAME))
            ((\FILEIN (OR GREETDIRECTORY 'HOME) NAME))
            ((NOT \STARTING) HERE)))))
)
STOP
