package org.acceptline.analysis.prediction.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.bill.Designators;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.core.reliability.RateLibrary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggesterTest {
    /** A guess ends in a question mark. */
    private static String suggested(RateLibrary library, String reference, String words) {
        Suggestion found = new Suggester(library).suggest(new PartKind(Designators.prefix(reference), words, null));
        return found == null ? null : found.partType() + (found.guess() ? "?" : "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            C1|10u Capacitor_SMD:C_0805_2012Metric|Ceramic chip capacitor (CDR)
            L1|10u Inductor_SMD:L_0805_2012Metric|Fixed coil or inductor
            C1|10u|Ceramic chip capacitor (CDR)?
            c7|CAP TANT 10UF 16V 1206|Tantalum chip capacitor (CWR)
            C1|100u Polarized capacitor|Aluminium electrolytic capacitor (CU CUR CE)?
            C1|Non-polarized 0603|Ceramic chip capacitor (CDR)
            C1|1F supercapacitor|
            R1-R4|RES 10K OHM 1% 1/10W 0603|Film chip resistor (RM)
            R1|10k NTC 0603|Thermistor (RTH)
            RV1|10k Potentiometer_THT|Variable non-wirewound or composition resistor (RJ RJR RV)
            RV1|10k|
            D1|Green LED_SMD:LED_0603|LED or other emitter
            D1|D_Small SOD-123|General purpose analog diode?
            X1|16MHz Crystal|Quartz crystal
            X1|Molex connector|Rectangular connector
            P1|PWR|Rectangular connector?
            SW1|Button_Switch_THT:SW_Slide_1P2T|Toggle switch?
            JP1|SolderJumper-2_P1.3mm_Open|Not counted (mechanical)
            JP1|Jumper PinHeader_1x02|Rectangular connector
            U1|ATmega328P-AU|MOS microprocessor up to 8 bits
            U1|Relay driver|Linear IC 301-1000 transistors?
            U1|LED driver|Linear IC 301-1000 transistors?
            U1|XYZ123 QFN-24|Linear IC 1001-10000 transistors?
            U1|ESP32-WROOM-32 RF_Module:ESP32|
            BT1|CR2032|
            M1|Fan|
            M1|Fan 40mm with 3-pin connector|
            J1|Fan header|Rectangular connector
            C1|CAP ALUM 100UF 20% 25V SMD|Aluminium electrolytic capacitor (CU CUR CE)
            Q1|RF TRANS NPN 12V 6GHZ|RF low noise bipolar transistor?
            Q1|RF MOSFET LDMOS 28V 2.4GHZ|Si FET above 400 MHz?
            Q2|CRYSTAL 16MHZ|Quartz crystal
            Q1|OPTOISOLATOR 5KV TRANS|Opto-isolator
            K1|RELAY DPDT NON-LATCHING|General purpose relay
            R4|FERRITE BEAD 600 OHM 0603|Fixed coil or inductor
            U1|SN74LS00|Bipolar digital 1-100 gates
            U1|SN74LVC1G08|MOS digital 1-100 gates
            U1|MAX809 Microprocessor Reset Circuit|Linear IC 101-300 transistors?
            VR1|LM7805|Linear IC 101-300 transistors?
            |Ceramic capacitor 0603|Ceramic chip capacitor (CDR)?
            """)
    void theGenericTypeFollowsTheDesignatorAndTheWords(String reference, String words, String expected) {
        assertThat(suggested(GenericRates.library(), reference, words)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R1|10k 0603|resistors
            C1|100n 0603|ceramic-capacitor
            C1|10u CP_Elec_4x5|capacitor
            M1|Cooling fan, 40 mm|fan?
            M1|Fan and pump|
            U1|STM32F405|
            H1|MountingHole|Not counted (mechanical)
            """)
    void aLabsOwnTypeIsFoundByItsWords(String reference, String words, String expected) {
        SortedMap<String, RateLibrary.Rate> rates = new TreeMap<>();
        Stream.of("resistors", "capacitor", "ceramic-capacitor", "tantalum-capacitor", "fan", "pump")
                .forEach(name -> rates.put(name, RateLibrary.Rate.of(1)));
        assertThat(suggested(new RateLibrary("Own", "Own", rates), reference, words))
                .isEqualTo(expected);
    }
}
