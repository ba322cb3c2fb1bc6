<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.opendaylight.odlparent</groupId>
    <artifactId>karaf4-parent</artifactId>
    <version>14.1.3</version>
    <relativePath/>
  </parent>

  <groupId>org.sptn</groupId>
  <artifactId>sptn-karaf</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>The distribution: Karaf, the features, the emulator and the sptn command</description>

  <properties>
    <karaf.archiveZip>false</karaf.archiveZip>
    <!-- There is no Java here. -->
    <checkstyle.skip>true</checkstyle.skip>
    <cyclonedx.skip>true</cyclonedx.skip>
    <jacoco.skip>true</jacoco.skip>
    <maven.gitcommitid.skip>true</maven.gitcommitid.skip>
    <odlparent.spotbugs.skip>true</odlparent.spotbugs.skip>
    <assembly>${project.build.directory}/assembly</assembly>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>features-sptn</artifactId>
      <version>${project.version}</version>
      <type>xml</type>
      <classifier>features</classifier>
      <scope>runtime</scope>
    </dependency>
    <!-- These two are copied below. They are named here only to be built first. -->
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>sptn-cli</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.sptn</groupId>
      <artifactId>sptn-compat</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.karaf.tooling</groupId>
        <artifactId>karaf-maven-plugin</artifactId>
        <configuration>
          <blacklistedFeatures combine.children="append">
            <!-- Remote JMX: two more listeners that nothing here needs. -->
            <feature>management</feature>
          </blacklistedFeatures>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>escape-path</id>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${basedir}/src/main/ant/assembly.xml" target="escape-path">
                  <property name="assembly" value="${assembly}"/>
                </ant>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>add-sptn</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${basedir}/src/main/ant/assembly.xml">
                  <property name="assembly" value="${assembly}"/>
                  <property name="root" value="${basedir}/.."/>
                  <property name="version" value="${project.version}"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
