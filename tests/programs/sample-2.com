(FILECREATED " 1-Jan-85 12:00:00" ("compiled on " <USER>SAMPLE.LSP.1 
<USER>SAMPLE-2.LSP.1))
(\LOADCODE 2 LINKING (LINKING/DOWN) (21 5732 
"((((=(@T().>THi(,>7H<(>7H6(8/(7(>7H).A7H8.>/H@(84()->/X6*81(((U4(*->/X:)0WH).A_(P.>/HX(>?H6;(>GH((((((0("
 (4) NIL LINKING 1 N LINKING/DOWN EDGES) (14 4194 
"((((6(@T().>THi(*@8H(,=H(.(>GH((>7H).A7H8.>/H@(?PH).@`HH.>/XjQ)0WH),=H(+"
 NIL NIL LINKING/DOWN 1 N))
(\LOADCODE 2 SAMPLE NIL (62 16384 
"((((f,>7H^(>7H6(8/(7.A7H8.>/H@*80H/-81(0*81H*(84(+->/X6(>7H)-80H8-81(<(84(*->/XB<*80H)-81(D-81HH-82(L(84(,->/XR>,>7H_,>7H`,>7Ha,>7Hb,>7Hc,>7Hd,>7He-83HT(84(/.>/HkXB-80HX(84()->/X^;-80H`;->/Xf(8+()(>?H-(>?H,(>?H+(>?H*(>?H).>/Xif.A_(P.>/HX(>?H6)0WH)(>GH((((((0(*((()*(((**(((+*(((,*(((-*(((.*(((/"
 NIL NIL SAMPLE 0 100000 NUMBERS (A (B) . C) ATOM LISTS A "S" 2.5 KINDS 
MANY (X Y) QUOTED (1 2 3) LEAVING))
(\LOADCODE 2 NUMBERS NIL (94 24365 
"((((iF(@T(+.>THi(->7H1-T8H1->7H5-T9(5->7H9-T9H9,>7HiD(>7H6(8/(7.A7H8.>/H@.@PHH.>/Xa.@Q(H.>/Xb(?(H**?PH).@0HH)@@H).>/Xi1(>7H)-U(H5-U)(1CC*?PH(DD*?Q(((;(H*(9(H)*?0H(FFFF(8(H+.>/Xl9(6PHlhu(.>/Xl1<-U(H1-81(<(84(*->/XB<<-U)(5GN.>/XjY(A0H*,=H(b-80HD,=H(c(80H(@?.>/XiR*@a(-,=H(i*-81(D,=H(i+(81((.>/XibKK.>/Hm(,:(HiE(80((^N^^(8+()(>?H-(>?H,(>?H+(>?H*(>?H).>/Xif.A_(P.>/HX(>?H6)0WH)->?H9->?H5->?H1(>GH(((((+0((((+uhq("
 NIL NIL NUMBERS 3 SMALL LARGE TWO .5 \PLUS2 T))
(\LOADCODE 2 LISTS NIL (94 22752 
"((((iF(@T(*.>THi(->7H1-T8H1->7H5-T9(5,>7HiC(>7H6(8/(7.A7H8.>/H@*80H*(84()->/X:,>7HiD->7H=-T8H=,>7HiEBB*81(*-U)H1.3TH+.C010([IH+(UIK(;;;(U)K(;;;;-U*(1.3TH,<([J(,(UJ,(;;.>/XiD;(CX(5.>/Hi8(PQL((=)U((=)H5.>/Hl(-U(H=U.>/Hk`(>7H)-U(H5.3TH)F([HH)(U(I(=*80H-==.>/XiA(UHI(=-U(HE9-80HH-81(L(84(*->/XR(8*H)(>?H,(>?H+(>?H*(>?H).>/Xie.A_(P.>/HX(>?H6)0WH)->?H=9===;->?H5->?H1(>GH(((((*0(,(((i<.(((iI0@"
 NIL NIL LISTS 2 L ATOM ARRAY TABLE *PROG*LAM FREE (1) (2) \APPEND2))
(\LOADCODE 2 KINDS NIL (136 32141 
"(((*j0.>THlP*80P(->7H1-T8H1,>7Hj-(>7H6(8/(7(>7H(-U(H1(>7H):8,>7Hj.*84H)->7H5-T<H5,>7Hj/CC.A7H8.>/H@-U(H5)8)7..@0HH.@Q(H.>/XjY(A@H*,=H(i_)80W4-U)(5-81H0.>/Hl`(8(I(.3TH).8,Q0.XdHk8,=H(P-80H<,=H(iFBBBBBBB.XdHk@,=H([-80H@,=H(iFBBBBBBB.XdHk(,=H(f-80HD,=H(iFBBBBBBB.XDHk0,=H(i8@@@@@@@.XdHj`,=H(i:-80HH,=H(iFBBBBBBB.XdHkH,=H(iE-80HL,=H(iF(80H()88W-)8(W,,B8HiR)8)7-(CX(5.>/Hi8(=)5((=)(5)897,(@8H((PY)(,=H(iY)8(W-@@(=(U((=(H5)88W,)88W/iR(80I).@`HH.>/XjI-T8H5,=H(<)8(W/.A_(P.>/HX(>?H6)0WH)->?H59)0WH,>>><->?H1(>GH(.(((lY0(,(((if.(((iI08"
 NIL NIL KINDS 1 N I *PROG*LAM INTEGER FLOAT NAME ATOM TEXT))
(\LOADCODE 2 MANY NIL (69 17725 
"((((i-(85(0.>THlH.A7H8.>/H@,>7Hi+)8,W0->7H1-T<H1:->7H5-T<H5:->7H9-T<H9:->7H=-T<H=:->7HA-T<HA:->7HE-T<HE:->7HI-T<HI:->7HM-T<HM,>7Hi,(>7H6(8/(7-U(HM(>7H)-U(HI9-U(HE9-U(HA9-U(H=9-U(H99-U(H59-U(H19-83HP(84(0.>/HkX.A_(P.>/HX(>?H6)0WH)->?HM->?HI->?HE->?HA->?H=->?H9->?H5->?H1@)0WH0(>GH(,(((i).(((iH100("
 NIL NIL MANY 8 A B C D E F G H LIST))
(\LOADCODE 2 QUOTED NIL (4 1170 "(((+,(@T().>THi((>GH(" NIL NIL QUOTED 1
 ARGS))
(\LOADCODE 2 LEAVING (LEAVINGA0001) (53 13583 
"((((],>7H\(>7H6(8/(7.A7H8.>/H@-U-(1(85H((86((<<.3TH(12.C010,=H(Y(U(R((80I).@`HH.>/XjI(CX(5.>/Hi8(=(U((=(H5(8+H),B>(C(@>(((P[T(,=H(D(8-H/(8.(/(UM2(,=H(1.>/Hm0EEEE(8)()-80H4(84(*->/X:*80H+(81((;->/X>.A_(P.>/HX(>?H6)0WH)(>GH((8(H3(84((,=H(G(((((0("
 NIL NIL LEAVINGA0001 0 L LEAVINGA0001B0001 \RETFROM \ERROR) (64 15264 
"((((i((@T().>THi(->7H1-T8H1,>7Hb(>7H6(8/(7.A7H8.>/H@,>7Hc::,>7Hd,>7He@@)8(W+,>7Hf->7H9-T8(9,>7Hg>>(84((->/XB(CX(5.>/Hi8(=(U((=(H5.A_(P.>/HX(>?H6)0WH)->?H99-83HDD.>/HkP(80H(AAA?)0WH*,=H(\(88W(.@0HH,=H(3(84()->/XJ?CCC;->?H1(>GH((((()0(*((((,(((V.(((iH04,(((L.(((iI0<"
 NIL NIL LEAVING 1 L LEAVINGA0001B0001 \ERRORFLAG ERRORSET ERROR! 
LEAVINGA0001 \VALUES))
(\LOADCODE 2 SAMPLE2 NIL (49 12245 
"((((Y,>7HV(>7H6(8/(7.A7H8.>/H@-80H0(84()->/X6(>7H),>7HW-84H8->7H=-T<H=,>7HXDD-80HDBB.A_(P.>/HX(>?H6)0WH)->?H=9H*80Hwwg+81(wwg(84(*->/XJ<-80HLF->/XR(8*()-82HT(>?H+(>?H*(>?H).>/XieLLLJ(>GH((((((0(,(((B.(((iI0@"
 NIL (11) SAMPLE2 0 (1 100000 2.5) AVERAGE ((10 (RETFROM (QUOTE AVERAGE)
 (LIST L COUNT)))) ERRORTYPELST *PROG*LAM (1 A) EDGES 100000 LINKING (
LIST (QUOTE LOADED))))
(\LOADCODE 2 AVERAGE NIL (44 12983 
"((((T(@T().>THi((8-().8?Hj@,8,(R*85H((86((,8,(S.A7H8.>/H@,B](:(8(H3.>/Xl9(7HH4.>/Xl1(84(((>GH(=.3TH(12.C010([I(*(U)2(.@1(H.@PHH,=H(O(?(H**?PH(.@0HH)@@H).>/Xi1(8-H)(4V(lht((8(H2.3TH)F.>/XiA(UM)(,=H(1-84H<.>/Hl@,=H(G-===4-===8"
 NIL NIL AVERAGE 1 L ((AVERAGE L 10)) ((AVERAGE L 10) (NIL SUM 11 COUNT 
44)) \PLUS2))
(\LOADCODE 2 EDGES NIL (46 12863 
"((((V(@T(*.>THi(->7H1-T8H1->7H5-T9(5,>7HU(>7H6(8/(7.A7H8.>/H@(80I).@`HH.>/XjI(>7H)(8(H*(?PH)<.>/XjQ<-U(H1(84I(.>/Hm8(80Q((80((*?0H(.@0HH)@@H).>/Xi1A/8(H8>(8*()(>?H+(>?H*(>?H).>/Xid.A_(P.>/HX(>?H6)0WH)->?H5->?H1(>GH(((((*0("
 NIL (4) EDGES 2 HIGH LOW (\COREVAL (QUOTE KT))))
(RELINK (QUOTE (LINKING)))
(RPAQQ FREE SET)
STOP
