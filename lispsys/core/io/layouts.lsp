(* The numbers and shapes that input and output are written with. Most are the kernel's, in kernel/io.)

(* Character codes. EOL is Lisp's one character for CR LF, and the monitor puts FOREIGN around the code of a
   character outside ASCII.)
(\CONSTANTS (CH.BELL 7) (CH.TAB 9) (CH.LF 10) (CH.FF 12) (CH.CR 13) (CH.CONTROLV 22) (CH.ALTMODE 27)
            (CH.FOREIGN 30) (CH.EOL 31) (CH.SPACE 32) (CH.BANG 33) (CH.STRINGQUOTE 34) (CH.PERCENT 37)
            (CH.QUOTE 39)
            (CH.LPAREN 40) (CH.RPAREN 41) (CH.STAR 42) (CH.COMMA 44) (CH.MINUS 45) (CH.DOT 46) (CH.SLASH 47)
            (CH.ZERO 48)
            (CH.COLON 58) (CH.SEMICOLON 59) (CH.LESS 60) (CH.GREATER 62) (CH.QUERY 63) (CH.AT 64)
            (CH.UPPERA 65) (CH.LBRACKET 91) (CH.UPARROW 94) (CH.BACKQUOTE 96) (CH.LOWERA 97) (CH.LBRACE 123)
            (CH.BAR 124) (CH.RBRACE 125) (CH.RUBOUT 127))

(* An entry of \OPENFILES. STREAM is the number of the kernel's stream, and GIVEN the name that the file was
   opened by.)
(\FIELDS OPENFILE (NAME STREAM ACCESS GIVEN . PROPERTIES))
(\CONSTANTS (ACCESS.READ 1) (ACCESS.WRITE 2) (ACCESS.BOTH 3) (STREAM.LINES 6) (STREAM.JFN 7))

(* A character's word in a readtable: its class, and its flags.)
(\CONSTANTS (SY.OTHER 0) (SY.SEPR 1) (SY.BREAK 2) (SY.LPAREN 3) (SY.RPAREN 4) (SY.LBRACKET 5) (SY.RBRACKET 6)
            (SY.STRING 7) (SY.ESCAPE 8) (SY.MACRO 9) (SY.SPLICE 10) (SY.INFIX 11) (SY.COMMENT 12) (SY.BARS 13)
            (SY.FONT 14) (SY.FOREIGN 15) (SY.DOT 16) (SY.CLASS 31))
(\CONSTANTS (SY.STOPS 32) (SY.ESCANY 64) (SY.ESCFIRST 128) (SY.ESCALONE 256) (SY.ALONE 512) (SY.LOWER 1024)
            (SY.IMMEDIATE 2048) (SY.ESCAPED (LOGOR SY.ESCANY SY.ESCFIRST SY.ESCALONE))
            (SY.DELIMITS (LOGOR SY.STOPS SY.ESCANY)))

(* The elements of a readtable after those of the characters, and the flags of RT.OPTIONS.)
(\CONSTANTS (RT.MARK 129) (RT.OPTIONS 130) (RT.ESCAPE 131) (RT.BIGNUM 132) (RT.RAISE 133) (RT.IBASE 134)
            (RT.OBASE 135) (RT.NOPOINT 136) (RT.SIZE 136))
(\CONSTANTS (RT.NOMACROS 1) (RT.NOESCAPE 2) (RT.STARS 4) (RT.OCTALQ 8) (RT.POINTED 16) (RT.SYMBOLS 32)
            (RT.DOUBLED 64) (RT.DOWNCASE 128) (RT.ZEROPOINT 256))

(* The flags that tell the reader of a terminal's line what READ is doing.)
(\CONSTANTS (READING.CHAR 1) (READING.ATOM 2) (READING.STRING 4) (READING.PEEK 32) (READING.SAMELINE 64))
STOP
