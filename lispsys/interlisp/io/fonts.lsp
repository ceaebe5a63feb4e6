(* Fonts. A file changes font with FONTESCAPECHAR and a character whose code is the font's number; LOAD passes
   over both. Each class of FONTPROFILE, such as BOLDFONT, is a variable whose value CHANGEFONT takes.)

(SETQ FONTESCAPECHAR (CHARACTER 6))
(SETQ FONTDEFSVARS
      '(FONTCHANGEFLG FILELINELENGTH COMMENTLINELENGTH FIRSTCOL PRETTYLCOM LISTFILESTR FONTPROFILE))
(SETQ FONTCHANGEFLG NIL)
(SETQ FONTNAME NIL)
(SETQ FONTFNS NIL)
(SETQ COMMENTLINELENGTH 72)
(SETQ LISTFILESTR (MKSTRING (CHARACTER CH.EOL)))
(SETQ FONTPROFILE NIL)
(SETQ FONTDEFS '((STANDARD (FONTCHANGEFLG) (FILELINELENGTH . 72) (FIRSTCOL . 48) (PRETTYLCOM . 14))))

(MAPC '(DEFAULTFONT BOLDFONT LITTLEFONT BIGFONT USERFONT COMMENTFONT LAMBDAFONT SYSTEMFONT CLISPFONT
        CHANGEFONT PRETTYCOMFONT)
      (FUNCTION SETTOPVAL))

(DEFINEQ

(FONTPROFILE
  (LAMBDA (PROFILE)
    (* Sets the font classes. Each element of PROFILE is a class, and then its number or an earlier class.
       With neither, it gets DEFAULTFONT.)
    (MAPC PROFILE (FUNCTION (LAMBDA (ENTRY)
                              (LET ((FONT (OR (CAR (REMOVE NIL (CDR ENTRY))) 'DEFAULTFONT)))
                                (SETTOPVAL (CAR ENTRY)
                                           (COND ((FIXP FONT) (LIST (PACK* FONTESCAPECHAR (CHARACTER FONT))))
                                                 ((NEQ FONT (CAR ENTRY)) (LISTP (GETTOPVAL FONT)))))))))
    T))

(FONTNAME
  (LAMBDA (NAME)
    (* Keeps the present values of FONTDEFSVARS in FONTDEFS, under NAME.)
    (FONTPROFILE FONTPROFILE)
    (SETQ FONTDEFS (CONS (CONS NAME (MAPCAR FONTDEFSVARS (FUNCTION (LAMBDA (VARIABLE)
                                                                     (CONS VARIABLE (GETATOMVAL VARIABLE))))))
                         (REMOVE (ASSOC NAME FONTDEFS) FONTDEFS)))
    (SETQ FONTNAME NAME)))

(FONTSET
  (LAMBDA (NAME)
    (* Brings back the values that FONTNAME kept. With no NAME, gives the last one used.)
    (COND (NAME (MAPC (CDR (OR (ASSOC NAME FONTDEFS) (ERROR NAME "not a defined font configuration")))
                      (FUNCTION (LAMBDA (PAIR) (SETTOPVAL (CAR PAIR) (CDR PAIR)))))
                (FONTPROFILE FONTPROFILE)
                (SETQ FONTNAME NAME)))
    FONTNAME))

(CHANGEFONT
  (LAMBDA (FONTCLASS FILE)
    (* Writes a change to a font, given as a class or a number, if FONTCHANGEFLG is true and FILE is not the
       terminal.)
    (AND FONTCHANGEFLG FONTCLASS (NEQ (OR FILE (OUTPUT)) T)
         (PRIN3 (COND ((FIXP FONTCLASS) (CONCAT FONTESCAPECHAR (CHARACTER FONTCLASS)))
                      (T (CAR (MKLIST FONTCLASS))))
                FILE))
    NIL))
)
STOP
